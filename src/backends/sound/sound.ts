import { completeDownload } from '../../io/download-progress.js';
import type { BackendContext, Playback, Reporter } from '../../player/backend.js';
import { AnySoundFile } from '../../sound/containers/file-streams.js';
import type { SoundError } from '../../sound/errors.js';
import type { SoundSource } from '../../sound/io/byte-source.js';
import { MediaCtrlError } from '../../util/errors.js';
import { explain } from './errors.js';
import { PacedDevice } from './paced-device.js';

const REPORT_INTERVAL_MS = 200;
/** An empty queue this near to the end does not count as buffering. */
const END_SECONDS = 0.1;

export async function open(context: BackendContext): Promise<Playback> {
  const { signal, elements } = context;
  const resource = await context.file.resource();
  // The probe tells whether the file is cut short.
  await Promise.all([resource.getSize(signal), context.file.probe()]);
  resource.expectPlayback();
  signal.throwIfAborted();
  const device = new PacedDevice(elements.lendAudioContext(signal));
  // The cast is needed as the public `SoundSource` type omits readers, which only the player has.
  const file = new AnySoundFile(resource.reader(signal) as unknown as SoundSource, device);
  signal.addEventListener('abort', () => void file.close().then(() => device.close()));
  if (!(await file.canRead())) throw explain(file.error!);
  if (!file.getLength()) throw new MediaCtrlError('decode', 'This sound file has no samples.');
  return new SoundPlayback(file, device, context);
}

class SoundPlayback implements Playback {
  readonly download: Playback['download'];
  readonly #file: AnySoundFile;
  readonly #device: PacedDevice;
  readonly #report: Reporter;
  /** The position while paused. During playback, a floor that keeps `currentTime` from going back. */
  #position = 0;
  #isToldToPlay = false;
  #starting?: Promise<void>;
  #wasInterrupted = false;
  #openSeeks = 0;
  #reportedAt = 0;

  constructor(file: AnySoundFile, device: PacedDevice, { source, report, signal }: BackendContext) {
    this.#file = file;
    this.#device = device;
    this.#report = report;
    this.download = completeDownload(source.blob);
    // The device says when a buffer has been played, so a playing sound needs no timer of its own.
    device.onPlayed = (): void => this.#tick();
    device.onInterrupted = (): void => {
      this.#wasInterrupted = true;
      report.toggled(false);
    };
    signal.addEventListener('abort', () => this.pause());
  }

  get duration(): number {
    return this.#toSeconds(this.#file.getLength());
  }

  get currentTime(): number {
    if (this.#isToldToPlay && !this.#openSeeks && !this.#file.isStopped()) {
      this.#position = Math.max(this.#position, this.#toSeconds(this.#file.getPosition()));
    }
    return Math.min(this.#position, this.duration);
  }

  play(): void | Promise<void> {
    this.#isToldToPlay = true;
    this.#file.resume();
    if (this.#file.isStopped()) {
      this.#starting = this.#start().finally(() => {
        this.#starting = undefined;
      });
    }
    return this.#starting ?? (this.#wasInterrupted ? this.#restart() : undefined);
  }

  pause(): void {
    this.#position = this.currentTime;
    this.#isToldToPlay = false;
    this.#file.pause();
  }

  async seek(time: number): Promise<void> {
    const file = this.#file;
    this.#position = time;
    this.#openSeeks++;
    await file.setPosition(Math.min(file.getSoundFormat().getBytesFromTime(time), file.getLength()));
    this.#openSeeks--;
  }

  setVolume(volume: number, muted: boolean): void {
    this.#device.setVolume(muted ? 0 : volume);
  }

  setRate(rate: number): void {
    const time = this.currentTime;
    this.#device.speed = rate;
    void this.seek(time);
  }

  #toSeconds(bytes: number): number {
    return this.#file.getSoundFormat().getTimeFromBytes(bytes);
  }

  async #start(): Promise<void> {
    const file = this.#file;
    const { duration } = this;
    const started = file.play();
    const { finished } = file;
    void this.seek(this.#position);
    if (!(await started)) {
      this.#isToldToPlay = false;
      if (file.error) throw explain(file.error);
      return;
    }
    void finished.then((succeeded) => {
      if (!succeeded) return this.#report.failed(explain(file.error!));
      const hasStartedAgain = file.finished !== finished;
      if (!hasStartedAgain) this.#end(duration);
    });
  }

  async #restart(): Promise<void> {
    try {
      await this.#device.restart();
      this.#wasInterrupted = false;
    } catch (error) {
      throw explain(error as SoundError);
    }
  }

  /** A truncated file turns out to be shorter than `statedDuration`. */
  #end(statedDuration: number): void {
    this.pause();
    this.#position = this.duration;
    if (this.duration !== statedDuration) this.#report.changed('duration');
    this.#report.waiting(false);
    this.#report.ended();
  }

  #tick(): void {
    if (!this.#isToldToPlay) return;
    const starved = this.#device.isStarved && this.duration - this.currentTime > END_SECONDS;
    this.#report.waiting(starved);
    if (performance.now() - this.#reportedAt < REPORT_INTERVAL_MS) return;
    this.#reportedAt = performance.now();
    this.#report.changed('time');
  }
}
