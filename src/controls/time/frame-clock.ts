import { html, type ReactiveController, type TemplateResult } from 'lit';
import type { FrameInfo } from '../../player/frames.js';
import type { Binding } from '../binding.js';
import { isLoaded, type Controllable } from '../controllable.js';
import { clockTime } from '../format.js';

/** Stands for what cannot be known. */
const UNKNOWN = '–';

/** For a frame that has no timecode: `1:05.240`. */
function preciseTime({ time }: FrameInfo): string {
  const ms = Math.round(time);
  return `${clockTime(Math.floor(ms / 1000))}.${`${ms % 1000}`.padStart(3, '0')}`;
}

/** Tells which frame is on screen. It asks the player only while one of its templates is in use. */
export class FrameClock implements ReactiveController {
  readonly #binding: Binding;
  #frame: FrameInfo | null = null;
  /** The player and the position that `#frame` is, or is about to be, the answer for. */
  #asked?: { media: Controllable; time: number };
  #isAsking = false;
  #isInUse = false;

  constructor(binding: Binding) {
    this.#binding = binding;
    binding.listen(['emptied'], () => this.#forget());
    binding.listen(['pause', 'seeked'], () => {
      this.#asked = undefined;
    });
    // The other controls are redrawn only once a second.
    binding.listen(['timeupdate'], () => {
      if (this.#isInUse) binding.host.requestUpdate();
    });
    binding.host.addController(this);
  }

  hostUpdate(): void {
    this.#isInUse = false;
  }

  hostUpdated(): void {
    if (!this.#isInUse) this.#forget();
  }

  /** Gives nothing until the player has told a frame. */
  renderTimecode(): TemplateResult | undefined {
    const frame = this.#read();
    return frame ? html`<span part="timecode">${frame.timecode ?? preciseTime(frame)}</span>` : undefined;
  }

  renderNumber(): TemplateResult {
    return html`<span part="timecode">${this.#read()?.number ?? UNKNOWN}</span>`;
  }

  #forget(): void {
    this.#frame = null;
    this.#asked = undefined;
  }

  #read(): FrameInfo | null {
    const { media } = this.#binding;
    this.#isInUse = true;
    if (!media || !isLoaded(media)) return null;
    const isCurrent = this.#asked?.media === media && this.#asked.time === media.currentTime;
    if (!isCurrent && !this.#isAsking) void this.#ask(media);
    return this.#frame;
  }

  async #ask(media: Controllable): Promise<void> {
    this.#isAsking = true;
    this.#asked = { media, time: media.currentTime };
    this.#frame = await media.getFrame();
    const { host } = this.#binding;
    // In playback the position has always moved on, so the next question waits for the next `timeupdate`.
    this.#isAsking = media.isPlaying();
    host.requestUpdate();
    if (this.#isAsking) await host.updateComplete.finally(() => (this.#isAsking = false));
  }
}
