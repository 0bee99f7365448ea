import { css, html, type PropertyValues, type TemplateResult } from 'lit';
import { MediaCtrl, MediaPlayerControls } from 'media-ctrl';
import { MediaCtrlRecorder } from 'media-ctrl/recorder';

const own = css`
  :host {
    outline: 1px solid;
  }
`;

export class OwnPlayer extends MediaCtrl {
  static override styles = [MediaCtrl.styles, own];
  static override properties = { lesson: { type: Number } };
  declare lesson: number;

  protected override updated(changed: PropertyValues<this>): void {
    if (changed.has('lesson')) this.seek(0);
  }

  protected override render(): TemplateResult {
    return html`${super.render()}${this.lesson}`;
  }
}

export class OwnBar extends MediaPlayerControls {
  static override styles = [MediaPlayerControls.styles, own];
  static override properties = { compact: { type: Boolean } };

  get player(): MediaCtrl | null | undefined {
    return this.media;
  }
}

export class OwnRecorder extends MediaCtrlRecorder {
  static override styles = [MediaCtrlRecorder.styles, own];
  static override properties = { prompt: {} };
}
