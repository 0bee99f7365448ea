import { unlessAborted } from './abort.js';
import { toMediaCtrlError, type Attempt } from './errors.js';
import { Playhead, type PlayheadListener } from './playhead.js';
import { select, type History, type LoadRequest, type Selection } from './select.js';

const RECONNECTIONS = 3;

export interface Media extends Selection {
  readonly playhead: Playhead;
}

/** One request to load, from when it is made until its media is unloaded. Aborting it ends all that it began. */
export class Load extends AbortController {
  readonly attempts: Attempt[] = [];
  readonly tried: History['tried'] = [];
  /** Set when the load starts, which `preload="none"` puts off. */
  outcome?: Promise<boolean>;
  /** Set by `play()`, cleared by `pause()` and `stop()`. While unset, `autoplay` decides. */
  wantsPlay?: boolean;
  /** What came of the `play()` that waited for this load. */
  played?: Promise<boolean>;
  #reconnections = 0;

  /** `describe` is called as late as possible, so that the order in which a page sets attributes does not matter. */
  constructor(readonly describe: () => LoadRequest) {
    super();
  }

  /** Ends a backend that has failed, and gives media that holds its place, and takes seeks, while the next one opens. */
  standIn(media: Media, thrown: unknown, listener: PlayheadListener): Media {
    const { duration, width, height } = media.playback;
    const rest = (): void => {};
    const seek = (time: number): void => void (playback.currentTime = time);
    const playback = { duration, width, height, currentTime: media.playhead.time, play: rest, pause: rest, seek };
    const error = toMediaCtrlError(thrown);
    this.attempts.push({ backend: media.backend, error });
    // A connection that broke is not the backend's fault, so each gets a new turn. A server's refusal would only be repeated.
    if (error.kind === 'network' && error.status === undefined && this.#reconnections++ < RECONNECTIONS)
      this.tried.length = 0;
    media.end();
    return { ...media, playback, playhead: new Playhead(playback, this.signal, listener) };
  }

  /** Opens the media at `position()`, which may change meanwhile. Resolves with nothing if aborted. */
  async open(listener: PlayheadListener, position: () => number): Promise<Media | undefined> {
    const { signal } = this;
    const reporterFor = (attempt: AbortSignal): PlayheadListener =>
      Object.fromEntries(
        Object.entries(listener).map(([name, report]: [string, (...facts: unknown[]) => void]) => [
          name,
          (...facts: unknown[]): unknown => attempt.aborted || report(...facts),
        ]),
      ) as unknown as PlayheadListener;

    const selection = await unlessAborted(signal, select(this.describe(), signal, this, reporterFor));
    if (!selection) return;
    const playhead = new Playhead(selection.playback, selection.signal, reporterFor(selection.signal));
    for (let reached = 0; !signal.aborted && position() !== reached;) {
      reached = position();
      await unlessAborted(signal, selection.playback.seek(playhead.clamp(reached)));
    }
    return { ...selection, playhead };
  }
}
