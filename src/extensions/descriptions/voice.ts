import type { ExtensionContext, MediaCtrl } from '../../core.js';
import type { Clock } from '../../util/clock.js';
import { clamp } from '../../util/math.js';
import { hasVoices, speak } from './speech.js';
import { lengthInLetters, textOf } from './text.js';

/** No event says when a screen reader is done, so assume about 200 words a minute. */
const READING_MS_PER_LETTER = 50;
/** Voices differ widely outside this range, and some fail. */
const [MIN_RATE, MAX_RATE] = [0.5, 2];

/** Says a cue through speech synthesis, or else through a live region. */
export class Voice {
  readonly #player: MediaCtrl;
  readonly #context: ExtensionContext;
  readonly #clock: Clock;
  readonly #region = document.createElement('div');
  #hasWarned = false;

  constructor(player: MediaCtrl, context: ExtensionContext, clock: Clock) {
    this.#player = player;
    this.#context = context;
    this.#clock = clock;
    // Browsers begin to load their voices at the first call.
    hasVoices();
    const region = this.#region;
    region.setAttribute('aria-live', 'polite');
    region.style.cssText = 'position:absolute;width:1px;height:1px;overflow:clip;clip-path:inset(50%)';
    // A live region must exist before it changes, and in fullscreen is announced only if it is inside the player.
    const attach = (): unknown => region.parentNode ?? player.shadowRoot?.append(region);
    attach();
    player.addEventListener('loadedmetadata', attach, { signal: context.signal });
    context.signal.addEventListener('abort', () => region.remove());
  }

  /** False without voices: the screen reader then speaks, whatever the player's volume. */
  get isMuted(): boolean {
    return (this.#player.muted || !this.#player.volume) && hasVoices();
  }

  /** Resolves when the cue has been said, or `signal` aborts. Never rejects. */
  async say(cue: VTTCue, signal: AbortSignal): Promise<void> {
    const player = this.#player;
    const text = textOf(cue);
    if (!text) return;
    const lang = cue.track?.language || (player.closest('[lang]')?.getAttribute('lang') ?? '');
    const rate = clamp(player.playbackRate, MIN_RATE, MAX_RATE);
    const volume = (): number => (player.muted ? 0 : player.volume);
    this.#region.replaceChildren();
    const failure = await speak({ text, lang, rate, volume }, this.#clock, signal);
    if (!failure || signal.aborted) return;

    this.#region.append(Object.assign(document.createElement('span'), { lang, textContent: text }));
    if (hasVoices()) return this.#warn(failure);
    signal.addEventListener('abort', () => this.#region.replaceChildren());
    await new Promise<void>((resolve) => {
      const cancel = this.#clock.after((lengthInLetters(text) * READING_MS_PER_LETTER) / rate, resolve);
      signal.addEventListener('abort', () => (cancel(), resolve()));
    });
  }

  #warn(failure: string): void {
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    const message = `A description could not be spoken (${failure}), and went to the live region.`;
    this.#context.warn(message, failure === 'not-allowed' ? failure : 'captions');
  }
}
