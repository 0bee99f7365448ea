import type { BackendContext, Playback, Reporter } from '../../player/backend.js';
import { MediaCtrlError } from '../../player/errors.js';
import { AnySoundFile } from '../../sound/containers/file-streams.js';
import { SOUND_IOERR, SOUND_NOCODEC, SOUND_INVFRMT, type SoundError } from '../../sound/errors.js';
import { resumingSource } from '../../playback/bytes/resuming-source.js';
import { PacedDevice } from './paced-device.js';

const REPORT_INTERVAL_MS = 200;

function toMediaError(cause: SoundError): Error {
  if ((cause.cause as Error | undefined)?.name === 'NotAllowedError') return cause.cause as Error;
  const refused = cause.code === SOUND_NOCODEC || cause.code === SOUND_INVFRMT;
  return new MediaCtrlError(
    cause.code === SOUND_IOERR ? 'network' : refused ? 'unsupported' : 'decode',
    cause.message,
    { cause },
  );
}

export async function open(context: BackendContext): Promise<Playback> {
  const { signal, report } = context;
  const source = resumingSource(context);
  signal.throwIfAborted();
  const device = new PacedDevice();
  const file = new AnySoundFile(source.blob ?? source.fetch, device);
  signal.addEventListener('abort', () => void file.close().then(() => device.close()));
  if (!(await file.canRead())) throw toMediaError(file.error!);
  if (!file.getLength()) throw new MediaCtrlError('decode', 'This sound file has no samples.');
  return new SoundPlayback(file, device, report, signal, source.blob?.size);
}

class SoundPlayback implements Playback {
  readonly download: Playback['download'];
  readonly #file: AnySoundFile;
  readonly #device: PacedDevice;
  readonly #report: Reporter;
  /** The time that stands while nothing plays, and below which the clock does not go while something does. */
  #position = 0;
  #wanted = false;
  #starting?: Promise<void>;
  #seeks = 0;
  #reportedAt = 0;

  constructor(file: AnySoundFile, device: PacedDevice, report: Reporter, signal: AbortSignal, size?: number) {
    this.#file = file;
    this.#device = device;
    this.#report = report;
    this.download = size === undefined ? undefined : { loaded: size, total: size };
    // The device says when a buffer has been played, so a playing sound needs no timer of its own.
    device.onPlayed = (): void => this.#tick();
    signal.addEventListener('abort', () => this.pause());
  }

  get duration(): number {
    return this.#toSeconds(this.#file.getLength());
  }

  get currentTime(): number {
    if (this.#wanted && !this.#seeks && !this.#file.isStopped()) {
      this.#position = Math.max(this.#position, this.#toSeconds(this.#file.getPosition()));
    }
    return Math.min(this.#position, this.duration);
  }

  play(): void | Promise<void> {
    this.#wanted = true;
    this.#file.resume();
    if (this.#file.isStopped()) this.#starting = this.#start().finally(() => (this.#starting = undefined));
    return this.#starting;
  }

  pause(): void {
    this.#position = this.currentTime;
    this.#wanted = false;
    this.#file.pause();
  }

  async seek(time: number): Promise<void> {
    const file = this.#file;
    this.#position = time;
    this.#seeks++;
    await file.setPosition(Math.min(file.getSoundFormat().getBytesFromTime(time), file.getLength()));
    this.#seeks--;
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
      this.#wanted = false;
      if (file.error) throw toMediaError(file.error);
      return;
    }
    void finished.then((succeeded) => {
      if (!succeeded) return this.#report.failed(toMediaError(file.error!));
      if (file.finished !== finished) return;
      this.pause();
      this.#position = this.duration;
      if (this.duration !== duration) this.#report.changed('duration');
      this.#report.waiting(false);
      this.#report.ended();
    });
  }

  #tick(): void {
    if (!this.#wanted) return;
    const starved = !this.#device.getQueuedTime() && this.duration - this.currentTime > 0.1;
    this.#report.waiting(starved);
    if (performance.now() - this.#reportedAt < REPORT_INTERVAL_MS) return;
    this.#reportedAt = performance.now();
    this.#report.changed('time');
  }
}
