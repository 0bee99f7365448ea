import { lengthOf, type Samples } from '../samples.js';
import { createContext, startContext } from './start-context.js';

/** How far ahead the first buffer is put, so that it does not begin in the audio thread's past. */
const LEAD_SECONDS = 0.05;
/** The time constant of a change of volume. */
const VOLUME_GLIDE_SECONDS = 0.005;

/**
 * Plays buffers end to end, with no worklet. The context runs at the sound's own rate and each buffer begins on a whole
 * frame, so nothing is resampled at the joins, and they make no click.
 */
export class Speaker {
  readonly #context: AudioContext;
  readonly #gain: GainNode;
  readonly #scheduled = new Set<AudioBufferSourceNode>();
  readonly #onPlayed: () => void;
  /** The frames of the context's clock between which the present run of sound lies. */
  #start = 0;
  #end = 0;

  constructor(
    readonly sampleRate: number,
    onPlayed: () => void,
  ) {
    this.#context = createContext({ sampleRate });
    this.#gain = this.#context.createGain();
    this.#gain.connect(this.#context.destination);
    this.#onPlayed = onPlayed;
  }

  get queuedTime(): number {
    const now = Math.max(this.#start, this.#context.currentTime * this.sampleRate);
    return Math.max(0, this.#end - now) / this.sampleRate;
  }

  get isIdle(): boolean {
    return !this.#scheduled.size;
  }

  start(): Promise<void> {
    return startContext(this.#context);
  }

  setVolume(volume: number): void {
    // A jump in the middle of a sound would click.
    this.#gain.gain.cancelScheduledValues(0);
    if (this.isIdle) this.#gain.gain.value = volume;
    else this.#gain.gain.setTargetAtTime(volume, this.#context.currentTime, VOLUME_GLIDE_SECONDS);
  }

  setPaused(paused: boolean): void {
    if (this.#context.state === 'closed') return;
    const changing = paused ? this.#context.suspend() : this.#context.resume();
    changing.catch(() => 'The context was closed meanwhile.');
  }

  play(samples: Samples): void {
    if (!lengthOf(samples)) return;
    const { sampleRate } = this;
    const buffer = this.#context.createBuffer(samples.length, lengthOf(samples), sampleRate);
    samples.forEach((channel, index) => buffer.getChannelData(index).set(channel));
    const source = new AudioBufferSourceNode(this.#context, { buffer });
    source.connect(this.#gain);
    source.onended = (): void => {
      source.disconnect();
      this.#scheduled.delete(source);
      this.#onPlayed();
    };
    if (this.queuedTime === 0) {
      this.#start = Math.ceil((this.#context.currentTime + LEAD_SECONDS) * sampleRate);
      this.#end = this.#start;
    }
    source.start(this.#end / sampleRate);
    this.#end += buffer.length;
    this.#scheduled.add(source);
  }

  discard(): void {
    for (const source of this.#scheduled) {
      source.onended = null;
      source.stop();
      source.disconnect();
    }
    this.#scheduled.clear();
    this.#start = 0;
    this.#end = 0;
  }

  async close(): Promise<void> {
    this.discard();
    await this.#context.close();
  }
}
