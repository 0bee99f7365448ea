import type { Wakeup } from '../util/wakeup.js';
import type { SourceBufferWriter } from './producer.js';
import { holdsMediaBefore, update } from './source-buffer.js';

const KEEP_BEHIND_SECONDS = 20;
/** What has been played is removed in ranges of at least this length. */
const REMOVAL_SECONDS = 10;
/** A removal takes the frames up to the next key frame along, so it has to stay well behind the playhead. */
const KEEP_BEHIND_WHEN_FULL_SECONDS = 10;
const REMOVAL_WHEN_FULL_SECONDS = 1;
/** How many times its usual lead a producer may work ahead of an element that is starved. */
const STARVED_LEAD_FACTOR = 6;

/** One run of a producer, from one position on. */
export interface Feed {
  readonly video: HTMLVideoElement;
  readonly from: number;
  readonly lead: number;
  readonly signal: AbortSignal;
  /** Wakes the writers that wait for the playhead or for each other. */
  readonly moved: Wakeup;
  appended(): void;
}

/** A writer for each buffer. Together they hold the producer a little ahead of the playhead. */
export function createWriters(buffers: readonly SourceBuffer[], feed: Feed): SourceBufferWriter[] {
  const { video, signal, moved } = feed;
  let hasFinishedTrack = false;

  async function waitForMove(): Promise<void> {
    signal.throwIfAborted();
    await moved.wait();
    signal.throwIfAborted();
  }

  /** A starved element gets what there is: it may lack the other side of a gap, or the end of the longer track. */
  function isWanted(time: number): boolean {
    const lacksData = video.readyState < video.HAVE_FUTURE_DATA;
    if (lacksData && hasFinishedTrack) return true;
    const lead = lacksData && !video.paused ? feed.lead * STARVED_LEAD_FACTOR : feed.lead;
    return time <= Math.max(feed.from, video.currentTime) + lead;
  }

  async function room(time: number): Promise<void> {
    signal.throwIfAborted();
    while (!isWanted(time)) await waitForMove();
  }

  function finish(): void {
    hasFinishedTrack = true;
    moved.wake();
  }

  /** What has been played makes room. With none of that, more has to be played first. */
  function makeRoom(buffer: SourceBuffer): Promise<void> {
    const played = video.currentTime - KEEP_BEHIND_WHEN_FULL_SECONDS;
    if (!holdsMediaBefore(buffer, played - REMOVAL_WHEN_FULL_SECONDS)) return waitForMove();
    return update(buffer, () => buffer.remove(0, played));
  }

  async function append(buffer: SourceBuffer, bytes: Uint8Array, offset = 0): Promise<void> {
    signal.throwIfAborted();
    const stale = video.currentTime - KEEP_BEHIND_SECONDS;
    if (holdsMediaBefore(buffer, stale - REMOVAL_SECONDS)) await update(buffer, () => buffer.remove(0, stale));
    for (;;) {
      try {
        await update(buffer, () => {
          if (buffer.timestampOffset !== offset) buffer.timestampOffset = offset;
          buffer.appendBuffer(bytes as BufferSource);
        });
        return feed.appended();
      } catch (error) {
        if ((error as Error).name !== 'QuotaExceededError') throw error;
        await makeRoom(buffer);
      }
    }
  }

  return buffers.map((buffer) => ({ append: (bytes, offset) => append(buffer, bytes, offset), room, finish }));
}
