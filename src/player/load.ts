import { Backoff, isTemporary } from '../io/retry.js';
import { unlessAborted } from '../util/abort.js';
import { toMediaCtrlError, type MediaCtrlError } from '../util/errors.js';
import { addCounts, type FrameCounts } from '../util/frame-counts.js';
import type { Media, Position } from './attempt.js';
import type { Playback } from './backend.js';
import { accepts, findBackend } from './find-backend.js';
import { Playhead, type PlayheadListener } from './playhead.js';
import { Selection, type Failure, type LoadRequest } from './selection.js';

/** After a reconnect, this many time reports (about 2 s of playback) reset the retry backoff. */
const REPORTS_TO_RECOVER = 8;

/**
 * What to do once the media has loaded: `autoplay` follows that attribute, `play` is a pending `play()`, and `none`
 * means that the page has paused or stopped, or that playback has already started.
 */
export type Intent = 'autoplay' | 'play' | 'none';

export interface LoadListener extends PlayheadListener {
  /** A backend has opened the media, and is about to be put to use. */
  opened(playback: Playback): void;
  /** A new backend or source has replaced the previous one. */
  replaced(): void;
  /** The backend is about to be replaced. */
  replacing(media: Media): void;
  /** The load has failed for good. */
  gaveUp(error: MediaCtrlError): void;
}

/** One request to load, from when it is made until its media is unloaded. Aborting it ends all that it began. */
export class Load extends AbortController {
  media?: Media;
  intent: Intent = 'autoplay';
  /** Set when the load starts, which `preload="none"` defers. */
  outcome?: Promise<boolean>;
  /** The result of the `play()` that was pending during this load. */
  played?: Promise<boolean>;

  /** Resolves when the newest change of backend or of source is over. */
  replacing?: Promise<void>;

  readonly backoff = new Backoff();

  readonly #describe: () => LoadRequest;
  readonly #listener: LoadListener;
  #selection?: Selection;
  /** Aborts the selection when the source is switched. */
  #selecting?: AbortController;
  /** During a source switch: the last request that worked, and a callback that undoes the switch. */
  #fallback?: { readonly request: LoadRequest; undo(): void };
  #reportsToRecover = 0;
  /** The frame counts of this load's earlier backends and sources. */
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

  /** The media was reopened after an outage, and has played for less than about 2 s since. */
  get isReconnecting(): boolean {
    return this.#reportsToRecover > 0;
  }

  /** The slotted element's position if another backend has replaced it, otherwise 0. */
  get timeOfElement(): number {
    const slotted = this.#selection?.request.setting.slotted;
    return (slotted?.isInUse === false && slotted.element.currentTime) || 0;
  }

  /** Opens the media at `position()`, which may change meanwhile. Resolves undefined on failure or abort. */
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

  /** Continues from the URL that `describe` now returns. On failure, calls `undo` and reopens the previous one. */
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

  /** Handles a failure during playback. This backend or the next resumes, and the page sees only `waiting`. */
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
    // If a `<video>` fails without a reason, assume a network outage, but only the first time.
    const isUnexplained = error.finding === 'unexplained';
    const isOutage = isUnexplained ? !isRepeat : isTemporary(error);
    if (isOutage) this.#reportsToRecover = REPORTS_TO_RECOVER;
    const last = { ...media.turn, error, isOutage, isRepeat };
    await this.#replace(media, last, () => (isOutage || isUnexplained) && selection.closeFile(error));
  }

  /** Reopens the media at its position, for a change of audio track. */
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
    // Only for open media: a backend that is still opening gets the same error from its own reads.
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
    // If `old` is aborted, it is already a placeholder from an earlier replacement.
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
    // A track was chosen while opening, so the backend may have the wrong one, even if the choice was undone.
    if (choices !== state?.choices && this.media === next) await this.reopen();
  }

  /** Placeholder media that accepts seeks while the next backend opens. */
  #standInFor(failed: Media): Media {
    const { duration, width, height, choices, setRate, setVolume, requestPictureInPicture } = failed.playback;
    const playback = {
      duration,
      width,
      height,
      choices,
      // The frozen frame. This and the members below keep the controls from changing their layout.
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
