import { carriesState } from './codecs/index.js';
import type { SoundFormat } from './format.js';
import type { SoundRouterStream } from './router-stream.js';
import type { Run } from './run.js';
import { errorOf } from './stream.js';

/** The pre-roll: frames decoded and dropped before a seek target, for codecs whose blocks depend on earlier ones. */
const RUN_UP_FRAMES = 2 ** 18;

/** The samples of a file. Positions and lengths are in bytes. */
export interface SampleFile {
  format(): SoundFormat;
  length(): number;
  read(buffer: Uint8Array): Promise<number>;
  reposition(position: number): Promise<void>;
  /** Reports the actual end of a file that is truncated or has an open length. */
  endsAt(position: number): void;
}

/** The playback position in a file. Feeds the router from there, and follows seeks. */
export class FileCursor {
  readonly #file: SampleFile;
  readonly #router: SoundRouterStream;
  /** The next byte to hand to the router. */
  #next = 0;
  /** Where playback last began or jumped to. */
  #origin = 0;
  /** A seek is pending: the file has not been repositioned yet. */
  #jumped = false;

  constructor(file: SampleFile, router: SoundRouterStream) {
    this.#file = file;
    this.#router = router;
  }

  get atStart(): boolean {
    return this.#next === 0;
  }

  /** The byte position that is audible now, given the seconds still queued for output. */
  heard(queuedSeconds: number): number {
    return Math.max(this.#origin, this.#next - this.#file.format().getBytesFromTime(queuedSeconds));
  }

  /** Makes the next `play()` reposition the file first, if it is seekable. */
  prepare(seekable: boolean): void {
    this.#jumped = seekable;
  }

  moveTo(bytes: number): void {
    const { framesPerBlock, blockSize } = this.#file.format();
    // Align to a frame. In a multi-frame block the byte offset maps to a frame proportionally, so keep it.
    const intoFrame = framesPerBlock > 1 ? 0 : bytes % blockSize;
    this.#origin = Math.floor(bytes - intoFrame);
    this.#next = this.#origin;
    this.#jumped = true;
  }

  rewind(): void {
    this.#origin = 0;
    this.#next = 0;
  }

  /** Calls `atEnd` when the last sample has played, unless the run is stopped first. */
  async play(run: Run, atEnd: () => void): Promise<void> {
    const router = this.#router;
    let ended = false;
    while (await run.mayGoOn()) {
      if (this.#jumped) {
        await this.#jump();
        ended = false;
      } else if (ended) {
        return atEnd();
      }
      const at = this.#next;
      const buffer = new Uint8Array(Math.max(0, Math.min(router.getBestSize(), this.#file.length() - at)));
      const count = (await run.unlessOver(this.#file.read(buffer))) ?? 0;
      // After each wait, a stop or a jump may have made these bytes stale.
      if (!(await run.mayGoOn()) || this.#jumped) continue;
      if (count) await router.write(buffer.subarray(0, count));
      if (run.over || this.#jumped) continue;
      if (router.error) throw router.error;
      this.#next = at + count;
      if (count > 0) continue;

      this.#file.endsAt(at);
      await router.drain();
      const failure = errorOf(router);
      if (failure && !run.over) throw failure;
      ended = true;
    }
  }

  /** Reads from the start of a block, and has the router drop the frames before the position. */
  #jump(): Promise<void> {
    const format = this.#file.format();
    const router = this.#router;
    const frame = Math.round(format.getTimeFromBytes(this.#origin) * format.sampleRate);
    const runUp = router.converts && carriesState(format) ? RUN_UP_FRAMES : 0;
    const block = Math.floor(Math.max(0, frame - runUp) / format.framesPerBlock);
    this.#jumped = false;
    this.#next = block * format.blockSize;
    if (!router.converts) this.#origin = this.#next;
    router.discard(frame - block * format.framesPerBlock);
    return this.#file.reposition(this.#next);
  }
}
