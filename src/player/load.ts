import { unlessAborted } from '../util/abort.js';
import { toMediaCtrlError, type MediaCtrlError } from '../util/errors.js';
import type { AttemptPlan, Media } from './attempt.js';
import type { Playback, SlottedMedia } from './backend.js';
import { LoadState } from './load-state.js';
import { Playhead, type PlayheadListener } from './playhead.js';
import { noteAttempt, Selection, type History, type LoadRequest } from './select.js';

const RECONNECTIONS = 3;

/**
 * What is to happen when the media is there: `autoplay` leaves it to that attribute, `play` is a `play()` that waits,
 * and `none` means that the page has paused or stopped, or has had its wish.
 */
export type Intent = 'autoplay' | 'play' | 'none';

export interface LoadListener extends PlayheadListener {
  /** A backend has opened the media, and is about to be put to use. */
  opened(playback: Playback): void;
  /** It has taken the place of one that failed. */
  replaced(): void;
  /** No backend can go on. */
  gaveUp(error: MediaCtrlError): void;
}

/** One request to load, from when it is made until its media is unloaded. Aborting it ends all that it began. */
export class Load extends AbortController {
  media?: Media;
  intent: Intent = 'autoplay';
  /** Set when the load starts, which `preload="none"` puts off. */
  outcome?: Promise<boolean>;
  /** What came of the `play()` that waited for this load. */
  played?: Promise<boolean>;
  /** Playback has paused at the end of the URL's `#t=`, which it does only once. */
  hasMetFragmentEnd = false;

  readonly state = new LoadState();
  readonly #describe: () => LoadRequest;
  readonly #listener: LoadListener;
  readonly #history: History = { attempts: [], tried: [] };
  #reconnectionsLeft = RECONNECTIONS;
  #slotted?: SlottedMedia;

  /** `describe` is called as late as possible, so that the order in which a page sets attributes does not matter. */
  constructor(describe: () => LoadRequest, listener: LoadListener) {
    super();
    this.#describe = describe;
    this.#listener = listener;
  }

  get hasStarted(): boolean {
    return !!this.outcome;
  }

  /** How far the page's own element had come, where another backend goes on from there. */
  get timeOfElement(): number {
    return (this.#slotted?.isInUse === false && this.#slotted.element.currentTime) || 0;
  }

  /** Opens the media at `position()`, which may change meanwhile. Resolves with nothing if that fails or is aborted. */
  async open(position: AttemptPlan['position']): Promise<Media | undefined> {
    const { signal } = this;
    try {
      const request = this.#describe();
      this.#slotted = request.setting.slotted;
      const selection = new Selection(request, this.#history, {
        signal,
        listener: this.#listener,
        position,
        state: this.state,
      });
      const media = await unlessAborted(signal, selection.run());
      if (media && !signal.aborted) this.#listener.opened(media.playback);
      return media;
    } catch (thrown) {
      this.#giveUp(thrown);
      return undefined;
    }
  }

  /** The backend has failed in mid-play. The next one goes on from the same position, and the page sees only a wait. */
  async handOver(thrown: unknown): Promise<void> {
    const failed = this.media;
    if (!failed || failed.signal.aborted) return this.#giveUp(thrown);
    const error = toMediaCtrlError(thrown);
    this.#noteFailure(failed.backend, error);
    if (error.finding === 'off-air' || error.finding === 'final') return this.#giveUp(error);
    await this.#replace(failed);
  }

  /** The same with no failure, for another audio track. */
  async reopen(): Promise<void> {
    this.#history.tried = [];
    if (this.media) await this.#replace(this.media);
  }

  async #replace(old: Media): Promise<void> {
    const { choices } = this.state;
    const standIn = this.#standInFor(old);
    old.end();
    this.media = standIn;
    this.#listener.waiting(true);

    const next = await this.open(() => standIn.playhead.time);
    if (!next || this.signal.aborted) return;
    this.media = next;
    if (next.playback.duration !== standIn.playback.duration) this.#listener.changed('duration');
    this.#listener.replaced();
    // After any choice in the meantime, even one that was taken back, the backend may have the wrong track.
    if (choices !== this.state.choices && this.media === next) await this.reopen();
  }

  #noteFailure(backend: string, error: MediaCtrlError): void {
    noteAttempt(this.#history, { backend, error });
    // A broken connection is not the backend's fault, so each gets a new turn. A server would only repeat its refusal.
    const isBrokenConnection = error.kind === 'network' && error.status === undefined;
    if (error.finding === 'new-timeline') this.#reconnectionsLeft++;
    if (isBrokenConnection && this.#reconnectionsLeft > 0) {
      this.#reconnectionsLeft--;
      this.#history.tried = [];
    }
  }

  /** Media that holds the place of one that has failed, and takes seeks, while the next backend opens. */
  #standInFor(failed: Media): Media {
    const { duration, width, height, choices } = failed.playback;
    const playback = {
      duration,
      width,
      height,
      choices,
      currentTime: failed.playhead.time,
      play(): void {},
      pause(): void {},
      seek(time: number): void {
        playback.currentTime = time;
      },
    };
    return { ...failed, playback, playhead: new Playhead(playback, this.signal, this.#listener) };
  }

  #giveUp(thrown: unknown): void {
    if (!this.signal.aborted) this.#listener.gaveUp(toMediaCtrlError(thrown, this.#history.attempts));
  }
}
