import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { toSoundError, type SoundError } from '../../sound/errors.js';
import { SOUND_INPUT } from '../../sound/stream.js';
import { RecorderErrorEvent } from './events.js';
import { nextLevel } from './meter.js';
import { formatOf, timeLimitOf, type RecorderSettings } from './settings.js';
import { Take } from './take.js';

export type RecorderState = 'stopped' | 'starting' | 'recording' | 'paused';

type Host = ReactiveControllerHost & HTMLElement & RecorderSettings;

const REMOVAL_GRACE_MS = 100;

/** The recorder's state machine. It fires the recorder's events on its host. */
export class RecordingController implements ReactiveController {
  state: RecorderState = 'stopped';
  file: File | null = null;
  error: SoundError | null = null;
  /** In ms. */
  elapsed = 0;
  /** The filled part of the meter, in percent. */
  level = 0;

  readonly #host: Host;
  readonly #onEnter: () => void;
  /** The recording that is under way. */
  #take?: Take;
  /** Resolves when the newest take has ended, and `file` and `error` tell how. */
  #ending?: Promise<void>;

  /** `onEnter` is called on each state change, before its event fires. */
  constructor(host: Host, onEnter: () => void) {
    this.#host = host;
    this.#onEnter = onEnter;
    host.addController(this);
  }

  async record(): Promise<boolean> {
    if (this.state !== 'stopped' || this.#host.matches(':disabled')) return false;
    this.error = null;
    let take: Take;
    try {
      take = new Take(this.#host.container || 'wav', formatOf(this.#host));
    } catch (error) {
      this.#fail(toSoundError(error));
      return false;
    }
    this.#take = take;
    take.stream.register(SOUND_INPUT, () => this.#showProgress(take));
    const starting = take.record(timeLimitOf(this.#host));
    this.#ending = take.stream.finished.then((succeeded) => this.#finish(take, succeeded));
    this.#enter('starting');

    const started = await starting;
    if (!started || take.stream.isStopped()) {
      await this.#ending;
      return false;
    }
    this.elapsed = 0;
    this.#enter('recording');
    return true;
  }

  pause(): boolean {
    if (this.state !== 'recording' || !this.#take?.stream.pause()) return false;
    this.#enter('paused');
    return true;
  }

  resume(): boolean {
    if (this.state !== 'paused' || !this.#take?.stream.resume()) return false;
    this.#enter('recording');
    return true;
  }

  async stop(): Promise<File | null> {
    void this.#take?.stream.stop();
    await this.#ending;
    return this.file;
  }

  clear(): void {
    void this.#take?.stream.stop();
    this.#take = undefined;
    this.file = null;
    this.error = null;
    this.elapsed = 0;
    this.#enter('stopped');
  }

  /** Restores a recording from an earlier visit. */
  restore(file: File, elapsed: number): void {
    this.file = file;
    if (this.state === 'stopped') this.elapsed = elapsed;
    this.#enter(this.state);
  }

  /** Stops 100 ms after removal: a DOM move does not interrupt, but the microphone never stays open unseen. */
  hostDisconnected(): void {
    if (!this.#take) return;
    setTimeout(() => {
      if (!this.#host.isConnected) void this.stop();
    }, REMOVAL_GRACE_MS);
  }

  #showProgress(take: Take): void {
    if (take !== this.#take) return;
    const peak = take.device.takePeak();
    this.level = this.state === 'recording' ? nextLevel(this.level, peak) : 0;
    this.elapsed = Math.min(
      take.milliseconds + Math.round(take.device.unreadTime * 1000),
      timeLimitOf(this.#host) * 1000,
    );
    this.#host.requestUpdate();
  }

  #finish(take: Take, succeeded: boolean): void {
    void take.device.close();
    const wasCleared = take !== this.#take;
    if (wasCleared) return;
    this.#take = undefined;
    const file = take.toFile(this.#host.name || 'recording');
    if (file) {
      this.file = file;
      this.elapsed = take.milliseconds;
    }
    this.#enter('stopped');
    if (!succeeded) this.#fail(toSoundError(take.stream.error));
    if (file) {
      this.#host.dispatchEvent(new Event('input', { bubbles: true }));
      this.#host.dispatchEvent(new Event('change', { bubbles: true }));
    }
  }

  #fail(error: SoundError): void {
    this.error = error;
    this.#host.requestUpdate();
    this.#host.dispatchEvent(new RecorderErrorEvent(error));
  }

  #enter(state: RecorderState): void {
    const changed = state !== this.state;
    this.state = state;
    this.level = 0;
    this.#onEnter();
    this.#host.requestUpdate();
    if (changed) this.#host.dispatchEvent(new Event('recorder-statechanged', { bubbles: true, composed: true }));
  }
}
