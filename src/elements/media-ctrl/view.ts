import { make, partOf, setAttributes, setText } from '../dom.js';
import type { MediaPlayerControls } from '../media-player-controls/media-player-controls.js';
import { BAR_PARTS } from '../media-player-controls/parts.js';
import type { MediaCtrl } from './media-ctrl.js';

/** The shadow tree of `<media-ctrl>`. */
export class View {
  readonly stage = make('div');
  readonly frame = make(
    'div',
    { class: 'frame', tabindex: -1 },
    make('div', { part: 'media' }, this.stage, make('div', { part: 'spinner', hidden: true })),
    make('div', { part: 'captions' }),
    make('div', { part: 'error', role: 'alert', dir: 'auto' }, make('slot', { name: 'error' })),
    make('slot'),
  );
  bar?: MediaPlayerControls;
  #poster?: HTMLImageElement;

  constructor(host: HTMLElement) {
    // These events of the `<video>` do not leave the shadow root by themselves.
    for (const type of ['enterpictureinpicture', 'leavepictureinpicture']) {
      this.stage.addEventListener(type, () => host.dispatchEvent(new Event(type, { bubbles: true })));
    }
  }

  showStatus(busy: boolean, error?: string, notice?: string): void {
    const alert = partOf(this.frame, 'error');
    partOf(this.frame, 'spinner').hidden = !busy;
    setAttributes(alert, { hidden: (error ?? notice) === undefined, class: notice && 'notice' });
    setText(alert.firstElementChild!, error ?? notice ?? '');
  }

  /** The poster as an element, shown or not, once there is an address. */
  showPoster(src: string, shown: boolean, onload: () => void): HTMLImageElement | undefined {
    if (src && !this.#poster) {
      this.stage.after((this.#poster = make<HTMLImageElement>('img', { part: 'poster', alt: '' })));
      this.#poster.onload = this.#poster.onerror = onload;
    }
    const poster = this.#poster;
    if (poster) {
      setAttributes(poster, { src: src || null });
      poster.hidden = !shown || !poster.naturalWidth;
    }
    return poster;
  }

  showBar(media: MediaCtrl, controls: string | null): void {
    if (controls === null) {
      this.bar?.remove();
      this.bar = undefined;
      return;
    }
    const bar = (this.bar ??= this.frame.appendChild(
      make<MediaPlayerControls>('media-player-controls', { part: 'controls', exportparts: BAR_PARTS }),
    ));
    bar.media = media;
    bar.controls = controls;
    // Only the slots that the page fills are passed on: an empty one would still hide the bar's own icon.
    const names = [...new Set([...media.children].map(({ slot }) => slot))].filter((name) => /icon|buttons/.test(name));
    if (names.join() !== [...bar.children].map(({ slot }) => slot).join()) {
      bar.replaceChildren(...names.map((name) => make('slot', { name, slot: name })));
    }
  }
}
