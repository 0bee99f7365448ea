import type { Wakeup } from '../util/wakeup.js';
import type { SourceBufferWriter } from './producer.js';

const KEEP_BEHIND_SECONDS = 20;
/** Played media is evicted in ranges of at least this length. */
const REMOVAL_SECONDS = 10;

const KEEP_BEHIND_WHEN_FULL_SECONDS = 10;
const REMOVAL_WHEN_FULL_SECONDS = 1;
/** A removal ends this far before a key frame, whose time the browser may have rounded down. */
const KEY_FRAME_MARGIN_SECONDS = 0.002;
/** While the element is stalled, a producer may buffer this many times its usual lead. */
const STARVED_LEAD_FACTOR = 6;

/** One run of a producer, from one position on. */
interface Run {
  readonly video: HTMLVideoElement;
  readonly from: number;
  readonly lead: number;
  readonly signal: AbortSignal;
  /** Wakes the writers that wait for the playhead or for each other. */
  readonly moved: Wakeup;
  appended(): void;
}

/** A writer for each buffer. They share the backpressure that keeps the producer a little ahead of the playhead. */
export function createWriters(buffers: readonly SourceBuffer[], run: Run): SourceBufferWriter[] {
  const { video, signal, moved } = run;
  let hasFinishedTrack = false;

  async function waitForMove(): Promise<void> {
    signal.throwIfAborted();
    await moved.wait();
    signal.throwIfAborted();
  }

  /** A stalled element may need data beyond the usual lead: the far side of a gap, or the end of the longer track. */
  function isWanted(time: number): boolean {
    const lacksData = video.readyState < video.HAVE_FUTURE_DATA;
    if (lacksData && hasFinishedTrack) return true;
    const lead = lacksData && !video.paused ? run.lead * STARVED_LEAD_FACTOR : run.lead;
    return time <= Math.max(run.from, video.currentTime) + lead;
  }

  async function room(time: number): Promise<void> {
    signal.throwIfAborted();
    while (!isWanted(time)) await waitForMove();
  }

  function finish(): void {
    hasFinishedTrack = true;
    moved.wake();
  }

  function writerFor(buffer: SourceBuffer): SourceBufferWriter {
    let keyFrames: number[] = [];

    /** `remove()` extends to the next key frame, which may be past the playhead, so always end just before one. */
    async function evict(keptSeconds: number, leastSeconds: number): Promise<boolean> {
      const key = keyFrames.findLast((time) => time <= video.currentTime - keptSeconds) ?? 0;
      if (!buffer.buffered.length || buffer.buffered.start(0) > key - leastSeconds) return false;
      keyFrames = keyFrames.filter((time) => time >= key);
      await update(buffer, signal, () => buffer.remove(0, key - KEY_FRAME_MARGIN_SECONDS));
      return true;
    }

    async function append(bytes: Uint8Array, offset = 0): Promise<void> {
      signal.throwIfAborted();
      await evict(KEEP_BEHIND_SECONDS, REMOVAL_SECONDS);
      for (;;) {
        try {
          await update(buffer, signal, () => {
            if (buffer.timestampOffset !== offset) buffer.timestampOffset = offset;
            buffer.appendBuffer(bytes as BufferSource);
          });
          return run.appended();
        } catch (error) {
          if ((error as Error).name !== 'QuotaExceededError') throw error;
          // The buffer is full: evict played media, or wait for playback to advance if there is none.
          if (!(await evict(KEEP_BEHIND_WHEN_FULL_SECONDS, REMOVAL_WHEN_FULL_SECONDS))) await waitForMove();
        }
      }
    }

    return { append, noteKeyFrame: (time) => void keyFrames.push(time), room, finish };
  }

  return buffers.map(writerFor);
}

/** Runs `change` when the buffer is idle, and resolves when that update has ended. */
export async function update(buffer: SourceBuffer, signal: AbortSignal, change: () => void): Promise<void> {
  const ended = (): Promise<unknown> =>
    new Promise((resolve) => buffer.addEventListener('updateend', resolve, { once: true }));
  while (buffer.updating) await ended();
  signal.throwIfAborted();
  change();
  // Loop, as the first `updateend` may belong to the previous update.
  while (buffer.updating) await ended();
}
