import { html, type CSSResultGroup, type PropertyDeclarations, type TemplateResult } from 'lit';
import { controlStyles } from '../../controls/styles.js';
import { remainingText } from '../../controls/time/remaining.js';
import { timeStyles } from '../../controls/time/styles.js';
import { renderDuration, renderElapsed, Time } from '../../controls/time/time.js';
import { SingleControl, singleControlStyles } from '../single-control.js';

export type ShownTime = 'elapsed' | 'remaining' | 'duration' | 'timecode' | 'frame';

/**
 * The time of a `<media-ctrl>`: the one set as `media`, named by `for`, or enclosing it.
 *
 * @tagname media-ctrl-time
 *
 * @csspart time - The whole text.
 * @csspart elapsed - The position.
 * @csspart duration - The length.
 * @csspart timecode - The timecode or the number of the frame on screen.
 *
 * @cssstate overlay - It lies over the video.
 * @cssstate idle - It lies over the video, and may hide.
 */
export class MediaCtrlTime extends SingleControl {
  /** @internal */
  static override styles: CSSResultGroup = [controlStyles, timeStyles, singleControlStyles];
  /** @internal */
  static override properties: PropertyDeclarations = {
    show: { reflect: true, converter: { toAttribute: (show: unknown) => show || null } },
  };

  /**
   * `elapsed`, `remaining`, `duration`, `timecode` or `frame`. With any other value it shows what the bar does.
   * @attr show
   */
  declare show?: ShownTime | null;

  readonly #time = new Time(this._binding);

  protected override render(): TemplateResult {
    const one = this.#renderOne();
    return html`${one ? html`<div part="time">${one}</div>` : this.#time.render()}`;
  }

  #renderOne(): TemplateResult | string | undefined {
    switch (this.show) {
      case 'elapsed':
        return renderElapsed(this._binding);
      case 'remaining':
        return remainingText(this._binding);
      case 'duration':
        return renderDuration(this._binding);
      case 'timecode':
        return this.#time.frameClock.want()?.renderTimecode() ?? renderElapsed(this._binding);
      case 'frame':
        return this.#time.frameClock.want()?.renderNumber() ?? '–';
      default:
        return undefined;
    }
  }
}
