import { unlessAborted } from './abort.js';
import type { Attempt } from './errors.js';
import { Playhead, type PlayheadListener } from './playhead.js';
import { select, type LoadRequest, type Selection } from './select.js';

export interface Media extends Selection {
  readonly playhead: Playhead;
}

/** One request to load, from when it is made until its media is unloaded. Aborting it ends all that it began. */
export class Load extends AbortController {
  readonly attempts: Attempt[] = [];
  /** Set when the load starts, which `preload="none"` puts off. */
  outcome?: Promise<boolean>;
  /** Set by `play()`, cleared by `pause()` and `stop()`. While unset, `autoplay` decides. */
  wantsPlay?: boolean;
  /** What came of the `play()` that waited for this load. */
  played?: Promise<boolean>;

  /** `describe` is called as late as possible, so that the order in which a page sets attributes does not matter. */
  constructor(readonly describe: () => LoadRequest) {
    super();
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

    const selection = await unlessAborted(signal, select(this.describe(), signal, this.attempts, reporterFor));
    if (!selection) return;
    const playhead = new Playhead(selection.playback, signal, reporterFor(signal));
    for (let reached = 0; !signal.aborted && position() !== reached;) {
      reached = position();
      await unlessAborted(signal, selection.playback.seek(playhead.clamp(reached)));
    }
    return { ...selection, playhead };
  }
}
