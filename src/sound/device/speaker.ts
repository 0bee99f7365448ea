import { lengthOf, type Samples } from '../samples.js';
import { claimAudioSession } from './audio-session.js';
import { createContext, startContext } from './start-context.js';

/** The first buffer is scheduled this far ahead, so that its start has not passed on the audio thread. */
const LEAD_SECONDS = 0.05;
/** The time constant of a change of volume. */
const VOLUME_GLIDE_SECONDS = 0.005;

export interface SpeakerListener {
  played(): void;
  /** The system has interrupted the audio, as for a phone call. */
  interrupted?(): void;
}

/**
 * Plays buffers back to back, with no worklet. The context runs at the sound's own rate and each buffer begins on a
 * whole frame, so nothing is resampled at the joins, and they make no click.
 */
export class Speaker {
  readonly #context: AudioContext;
  readonly #gain: GainNode;
  readonly #scheduled = new Set<AudioBufferSourceNode>();
  readonly #listener: SpeakerListener;
  readonly #ownsContext: boolean;
  readonly #open = new AbortController();
  /** Set while the context should run; `hasBegun` once it has resumed. Undefined while paused. */
  #run?: { hasBegun: boolean };
  /**
   * `suspend()` waits for pending `resume()` calls. If they overlap, Chromium may be left silent but "running", and
   * Firefox may suspend after a later resume.
   */
  #pendingResumptions = 0;
  /** The start and end of the scheduled audio, in frames of the context's clock. */
  #start = 0;
  #end = 0;

  /** A `borrowed` context has this sample rate, and is left open. */
  constructor(
    readonly sampleRate: number,
    listener: SpeakerListener,
    borrowed?: AudioContext,
  ) {
    this.#context = borrowed ?? createContext({ sampleRate });
    this.#ownsContext = !borrowed;
    this.#gain = this.#context.createGain();
    this.#gain.connect(this.#context.destination);
    this.#listener = listener;
    const noteInterruption = (): void => {
      if (this.#run?.hasBegun && this.#context.state !== 'running') listener.interrupted?.();
    };
    this.#context.addEventListener('statechange', noteInterruption, { signal: this.#open.signal });
  }

  get queuedTime(): number {
    const now = Math.max(this.#start, this.#context.currentTime * this.sampleRate);
    return Math.max(0, this.#end - now) / this.sampleRate;
  }

  get isIdle(): boolean {
    return !this.#scheduled.size;
  }

  start(): Promise<void> {
    return this.#begin(() => startContext(this.#context));
  }

  setVolume(volume: number): void {
    // Ramp the gain while playing, as a jump would click.
    this.#gain.gain.cancelScheduledValues(0);
    if (this.isIdle) this.#gain.gain.value = volume;
    else this.#gain.gain.setTargetAtTime(volume, this.#context.currentTime, VOLUME_GLIDE_SECONDS);
  }

  setPaused(paused: boolean): void {
    if (this.#open.signal.aborted) return;
    if (paused) this.#rest();
    const changing = paused ? this.#suspendIfResting() : this.#begin(() => this.#context.resume());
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
      this.#listener.played();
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
    this.#rest();
    this.#open.abort();
    this.#gain.disconnect();
    if (this.#ownsContext) await this.#context.close();
  }

  async #begin(resume: () => Promise<void>): Promise<void> {
    const run = { hasBegun: false };
    this.#run = run;
    claimAudioSession(this, 'playback');
    try {
      this.#pendingResumptions++;
      await resume().finally(() => this.#pendingResumptions--);
      run.hasBegun = true;
      await this.#suspendIfResting();
    } catch (refusal) {
      if (this.#run === run) this.#rest();
      throw refusal;
    }
  }

  async #suspendIfResting(): Promise<void> {
    if (this.#run || this.#pendingResumptions || this.#open.signal.aborted) return;
    await this.#context.suspend();
  }

  #rest(): void {
    this.#run = undefined;
    claimAudioSession(this);
  }
}
