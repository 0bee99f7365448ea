import { css, type CSSResultGroup, type TemplateResult } from 'lit';
import { controlStyles } from '../../controls/styles.js';
import { volumeStyles } from '../../controls/volume/styles.js';
import { Volume } from '../../controls/volume/volume.js';
import { SingleControl, singleControlStyles } from '../single-control.js';

const styles = css`
  :host {
    width: 72px;
  }

  .volume {
    max-width: none;
  }
`;

/**
 * The volume slider of a `<media-ctrl>`: the one set as `media`, named by `for`, or enclosing it.
 *
 * @tagname media-ctrl-volume
 *
 * @csspart volume-slider - The slider.
 * @csspart feedback - The value that a key has changed, for audio-only media.
 *
 * @cssstate unavailable - The slider is hidden, as the system does not let pages set the volume.
 * @cssstate overlay - It lies over the video.
 * @cssstate idle - It lies over the video, and may hide.
 */
export class MediaCtrlVolume extends SingleControl {
  /** @internal */
  static override styles: CSSResultGroup = [controlStyles, volumeStyles, singleControlStyles, styles];

  readonly #volume = new Volume(this._binding);

  protected override render(): TemplateResult {
    return this.#volume.render();
  }
}
