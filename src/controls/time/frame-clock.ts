import { html, type ReactiveController, type TemplateResult } from 'lit';
import type { FrameInfo } from '../../player/frames.js';
import type { Binding } from '../binding.js';
import { isLoaded, type Controllable } from '../controllable.js';
import { clockTime } from '../../util/clock-time.js';

const UNKNOWN = '–';

/** For a frame that has no timecode: `1:05.240`. */
function preciseTime({ time }: FrameInfo): string {
  const ms = Math.round(time);
  return `${clockTime(Math.floor(ms / 1000))}.${`${ms % 1000}`.padStart(3, '0')}`;
}

/** Shows the timecode or number of the frame on screen. Queries the player only while a template uses it. */
export class FrameClock implements ReactiveController {
  readonly #binding: Binding;
  #frame: FrameInfo | null = null;
  /** The player whose frames are followed, and the handle of the callback for its next. */
  #followed?: { media: Controllable; handle: number };
  /** The latest query, which waits until the previous one has resolved. */
  #next?: () => Promise<FrameInfo | null>;
  #isAsking = false;
  #isInUse = false;

  constructor(binding: Binding) {
    this.#binding = binding;
    binding.listen(['emptied'], () => this.#forget());
    binding.listen(['pause', 'seeked', 'choiceschange', 'propertychange'], (_, media) => {
      if (this.#followed) void this.#ask(() => media.getFrame());
    });
    binding.host.addController(this);
  }

  hostUpdate(): void {
    this.#isInUse = false;
  }

  hostUpdated(): void {
    if (!this.#isInUse) this.#forget();
  }

  /** Undefined until the player has reported a frame. */
  renderTimecode(): TemplateResult | undefined {
    const frame = this.#read();
    return frame ? html`<span part="timecode">${frame.timecode ?? preciseTime(frame)}</span>` : undefined;
  }

  renderNumber(): TemplateResult {
    return html`<span part="timecode">${this.#read()?.number ?? UNKNOWN}</span>`;
  }

  #forget(): void {
    this.#followed?.media.cancelVideoFrameCallback(this.#followed.handle);
    this.#followed = undefined;
    this.#frame = null;
  }

  #read(): FrameInfo | null {
    const { media } = this.#binding;
    if (!media || !isLoaded(media)) return null;
    this.#isInUse = true;
    if (media !== this.#followed?.media) {
      this.#forget();
      this.#follow(media);
      void this.#ask(() => media.getFrame());
    }
    return this.#frame;
  }

  #follow(media: Controllable): void {
    const handle = media.requestVideoFrameCallback((_, { mediaTime }) => {
      this.#follow(media);
      if (media.isPlaying()) void this.#ask(() => media._frameAt(mediaTime));
    });
    this.#followed = { media, handle };
  }

  async #ask(question: () => Promise<FrameInfo | null>): Promise<void> {
    this.#next = question;
    if (this.#isAsking) return;
    this.#isAsking = true;
    while (this.#next) {
      const answer = this.#next();
      this.#next = undefined;
      const frame = await answer;
      if (this.#followed) this.#frame = frame;
      this.#binding.host.requestUpdate();
    }
    this.#isAsking = false;
  }
}
