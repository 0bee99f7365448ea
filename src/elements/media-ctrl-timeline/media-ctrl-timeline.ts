import { css, type CSSResultGroup, type TemplateResult } from 'lit';
import { controlStyles } from '../../controls/styles.js';
import { timelineStyles } from '../../controls/timeline/styles.js';
import { Timeline } from '../../controls/timeline/timeline.js';
import { SingleControl, singleControlStyles } from '../single-control.js';

const styles = css`
  /* It takes what room there is, in a row or on a line of its own. The padding holds the thumb at either end. */
  :host {
    display: flex;
    flex: 1 1 60px;
    box-sizing: border-box;
    min-width: 60px;
    padding-inline: 8px;
  }
`;

/**
 * The timeline of a `<media-ctrl>`: the one set as `media`, named by `for`, or enclosing it.
 *
 * @tagname media-ctrl-timeline
 *
 * @csspart timeline - The whole timeline.
 * @csspart track - Its groove.
 * @csspart buffered - Each buffered range.
 * @csspart played - The timeline up to the position.
 * @csspart chapter - Each chapter's stretch of the track.
 * @csspart thumb - The mark at the position.
 * @csspart marker - The button of each marker.
 * @csspart marker-label - The tooltip of a marker. It is also a `tooltip`.
 * @csspart range - The range between the start and the stop position.
 * @csspart waveform - The audio waveform, drawn in this part's `color`.
 * @csspart locked - The part of the track beyond the lock.
 * @csspart hover-time - The time and the chapter under the pointer.
 * @csspart preview - The frame at the time under the pointer.
 * @csspart feedback - The value that a key has changed, for audio-only media.
 *
 * @cssstate overlay - It lies over the video.
 * @cssstate idle - It lies over the video, and may hide.
 */
export class MediaCtrlTimeline extends SingleControl {
  /** @internal */
  static override styles: CSSResultGroup = [controlStyles, timelineStyles, singleControlStyles, styles];

  readonly #timeline = new Timeline(this._binding);

  protected override render(): TemplateResult {
    return this.#timeline.render();
  }
}
