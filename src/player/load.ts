import { Backoff, isTemporary } from '../io/retry.js';
import { unlessAborted } from '../util/abort.js';
import { toMediaCtrlError, type MediaCtrlError } from '../util/errors.js';
import { addCounts, type FrameCounts } from '../util/frame-counts.js';
import type { Media, Position } from './attempt.js';
import type { Playback } from './backend.js';
import { accepts, findBackend } from './find-backend.js';
import { Playhead, type PlayheadListener } from './playhead.js';
import { Selection, type Failure, type LoadRequest } from './selection.js';

/** Playback has to report its time this often, which takes about 2 s, to earn back its tries. */
const REPORTS_TO_RECOVER = 8;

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
  /** The backend is about to give way to another. */
  replacing(media: Media): void;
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

  /** Resolves when the newest change of backend or of source is over. */
  replacing?: Promise<void>;

  readonly backoff = new Backoff();

  readonly #describe: () => LoadRequest;
  readonly #listener: LoadListener;
  #selection?: Selection;
  /** Ends the selection, when another URL takes its place. */
  #selecting?: AbortController;
  /** While a switch to another URL is under way: the request that worked, and how to go back to it. */
  #fallback?: { readonly request: LoadRequest; undo(): void };
  #reportsToRecover = 0;
  /** Those of the backends and sources that have given way to the present one. */
  #earlierCounts?: FrameCounts;

  /** `describe` is called as late as possible, so that the order in which a page sets attributes does not matter. */
  constructor(describe: () => LoadRequest, listener: LoadListener) {
    super();
    this.#describe = describe;
    this.#listener = listener;
  }

  get hasStarted(): boolean {
    return !!this.outcome;
  }

  get frameCounts(): FrameCounts {
    return addCounts(this.#earlierCounts, this.media?.playback.getVideoPlaybackQuality?.());
  }

  intend(intent: Intent): void {
    this.intent = intent;
  }

  /** The media has been opened again after an outage, and has hardly played since. */
  get isReconnecting(): boolean {
    return this.#reportsToRecover > 0;
  }

  /** How far the page's own element had come, where another backend goes on from there. */
  get timeOfElement(): number {
    const slotted = this.#selection?.request.setting.slotted;
    return (slotted?.isInUse === false && slotted.element.currentTime) || 0;
  }

  /** Opens the media at `position()`, which may change meanwhile. Resolves with nothing if that fails or is aborted. */
  async open(position: Position, last?: Failure): Promise<Media | undefined> {
    let { signal } = this;
    try {
      const selection = this.#selection ?? this.#select(this.#describe());
      ({ signal } = selection.caller);
      const media = await unlessAborted(signal, findBackend(selection, position, last));
      if (!media || signal.aborted) return undefined;
      this.#listener.opened(media.playback);
      this.backoff.bePatient();
      return media;
    } catch (thrown) {
      if (!signal.aborted) this.giveUp(thrown);
      return undefined;
    }
  }

  /** Goes on with the same media from the URL that `describe` now tells. If that fails, it calls `undo` and goes back. */
  async switchSource(undo: () => void): Promise<boolean> {
    this.#fallback ??= { request: this.#selection!.request, undo };
    this.#reportsToRecover = 0;
    let selection: Selection | undefined;
    await this.#replace(this.media!, undefined, () => {
      this.backoff.startOver();
      selection = this.#select(this.#describe());
    });
    const hasSwitched = selection === this.#selection && !this.signal.aborted;
    if (!hasSwitched) await this.replacing;
    return hasSwitched;
  }

  /** The backend has failed in mid-play. It or the next one goes on from the same position, and the page sees a wait. */
  async recover(thrown: unknown): Promise<void> {
    const { media } = this;
    const selection = this.#selection;
    const error = toMediaCtrlError(thrown);
    if (!media || !selection || media.signal.aborted) return this.giveUp(error);
    if (error.finding === 'final') {
      selection.attempts.push({ backend: media.turn.backend.name, error });
      return this.giveUp(error);
    }
    const isRepeat = this.isReconnecting;
    // Where a `<video>` does not say why it has failed, the network gets the blame once.
    const isUnexplained = error.finding === 'unexplained';
    const isOutage = isUnexplained ? !isRepeat : isTemporary(error);
    if (isOutage) this.#reportsToRecover = REPORTS_TO_RECOVER;
    const last = { ...media.turn, error, isOutage, isRepeat };
    await this.#replace(media, last, () => (isOutage || isUnexplained) && selection.closeFile(error));
  }

  /** The same with no failure, for another audio track. */
  async reopen(): Promise<void> {
    if (this.media) await this.#replace(this.media, undefined, () => this.#selection?.tried.clear());
  }

  notePlaying(): void {
    if (this.isReconnecting && !--this.#reportsToRecover) this.backoff.succeeded();
  }

  giveUp(thrown: unknown): void {
    if (this.signal.aborted) return;
    const error = toMediaCtrlError(thrown, { attempts: this.#selection?.attempts });
    const fallback = this.#fallback;
    if (!fallback) return this.#listener.gaveUp(error);
    this.#fallback = undefined;
    fallback.undo();
    this.backoff.startOver();
    void this.#replace(this.media!, undefined, () => this.#select(fallback.request));
    this.#listener.warn('not-readable', `The other source could not be opened. ${error.message}`);
  }

  #select(request: LoadRequest): Selection {
    this.#selecting?.abort();
    const selecting = new AbortController();
    const { signal } = selecting;
    this.#selecting = selecting;
    this.signal.addEventListener('abort', () => selecting.abort(), { signal });
    // A backend that is being opened meets the same error, and fails with it.
    const replaced = (error: MediaCtrlError): void =>
      void (this.media?.signal.aborted === false && this.recover(error));
    const { backoff } = this;
    this.#selection = new Selection(request, { signal, listener: this.#listener, backoff, replaced, accepts });
    return this.#selection;
  }

  #replace(old: Media, last: Failure | undefined, prepare: () => unknown): Promise<void> {
    this.replacing = this.#openInPlaceOf(old, last, prepare);
    return this.replacing;
  }

  async #openInPlaceOf(old: Media, last: Failure | undefined, prepare: () => unknown): Promise<void> {
    const state = this.#selection?.request.setting.state;
    const choices = state?.choices;
    // Media whose attempt has ended is a stand-in already.
    if (!old.signal.aborted) this.#listener.replacing(old);
    if (this.signal.aborted) return;
    const standIn = old.signal.aborted ? old : this.#standInFor(old);
    this.#earlierCounts = this.frameCounts;
    old.end();
    prepare();
    const selection = this.#selection;
    this.media = standIn;
    this.#listener.waiting(true);
    const isCurrent = (): boolean => selection === this.#selection && !this.signal.aborted;
    const next = isCurrent() && (await this.open(() => standIn.playhead.time, last));
    if (!next || !isCurrent()) return;
    this.media = next;
    this.#fallback = undefined;
    const { width, height } = standIn.playback;
    if (next.playback.width !== width || next.playback.height !== height) this.#listener.changed('size');
    if (next.playback.duration !== standIn.playback.duration) this.#listener.changed('duration');
    this.#listener.replaced();
    // After any choice in the meantime, even one that was taken back, the backend may have the wrong track.
    if (choices !== state?.choices && this.media === next) await this.reopen();
  }

  /** Media that holds the place of one that has failed, and takes seeks, while the next backend opens. */
  #standInFor(failed: Media): Media {
    const { duration, width, height, choices, setRate, setVolume, requestPictureInPicture } = failed.playback;
    const playback = {
      duration,
      width,
      height,
      choices,
      // The frozen frame. With it and the members below, the controls keep their places.
      picture: this.#selection?.request.setting.stage.querySelector('canvas') ?? undefined,
      requestPictureInPicture: requestPictureInPicture?.bind(failed.playback),
      currentTime: failed.playhead.time,
      setRate: setRate && ((): void => {}),
      setVolume: setVolume && ((): void => {}),
      play(): void {},
      pause(): void {},
      seek(time: number): void {
        playback.currentTime = time;
      },
    };
    return { ...failed, playback, playhead: new Playhead(playback, this.signal, this.#listener) };
  }
}
