import { LitElement, type PropertyDeclarations, type PropertyValues, type TemplateResult } from 'lit';
import type { SoundContainer } from '../../sound/containers/index.js';
import { toSoundError, type SoundError } from '../../sound/errors.js';
import { SoundFormat, type SoundCodec } from '../../sound/format.js';
import { SOUND_INPUT } from '../../sound/stream.js';
import { LABELS, type RecorderLabels } from './labels.js';
import { styles } from './styles.js';
import { Take } from './take.js';
import { recorderView } from './view.js';

export type RecorderState = 'stopped' | 'starting' | 'recording' | 'paused';

/** The meter spans this many decibels below full scale. */
const METER_RANGE_DB = 60;
const REMOVAL_GRACE_MS = 100;

export class RecorderErrorEvent extends Event {
  constructor(readonly error: SoundError) {
    super('recorder-error', { bubbles: true, composed: true });
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'recorder-error': RecorderErrorEvent;
    'recorder-statechanged': Event;
  }
}

/**
 * Records the microphone to a WAV, AIFF or AU file, plays it back, and submits it with its form.
 *
 * @tagname media-ctrl-recorder
 *
 * @fires {Event} change - A recording has ended, and `file` is new. `input` comes just before.
 * @fires {Event} recorder-statechanged - The state changed.
 * @fires {RecorderErrorEvent} recorder-error - The microphone or the format failed. What was recorded is kept.
 *
 * @slot record-icon - Replaces an icon, as do `pause-icon` and `stop-icon`.
 *
 * @csspart bar - The recorder's row.
 * @csspart button - Every button.
 * @csspart record-button - Records, pauses and resumes.
 * @csspart stop-button - Ends the recording.
 * @csspart meter - The level meter.
 * @csspart level - Its filled part.
 * @csspart time - The elapsed time.
 * @csspart error - The error message.
 * @csspart player - The `<media-ctrl>` that plays the recording. The parts of its bar are exported too.
 *
 * @cssstate recording - The state is `recording`. The other states are CSS states too.
 */
export class MediaCtrlRecorder extends LitElement {
  /** @internal */
  static formAssociated = true;
  /** @internal */
  static override styles = styles;
  /** @internal */
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', delegatesFocus: true };
  /** @internal */
  static override properties: PropertyDeclarations = {
    name: { reflect: true, converter: { toAttribute: (name: unknown) => name || null } },
    container: {},
    codec: {},
    sampleRate: { attribute: 'sample-rate', type: Number },
    channels: { type: Number },
    maxDuration: { attribute: 'max-duration', type: Number },
    required: { type: Boolean, reflect: true },
    disabled: { type: Boolean, reflect: true },
    labels: { attribute: false },
  };

  /**
   * The name in the form, and of the file.
   * @attr name
   */
  declare name?: string;
  /**
   * `wav`, which is the default, `aiff` or `au`.
   * @attr container
   */
  declare container?: SoundContainer;
  /**
   * Any codec that the container holds. The default is `pcm-s16`.
   * @attr codec
   */
  declare codec?: SoundCodec;
  /**
   * In Hz. The default is 48000.
   * @attr sample-rate
   */
  declare sampleRate?: number;
  /**
   * The default is 1.
   * @attr channels
   */
  declare channels?: number;
  /**
   * The longest duration in ms, at which recording stops by itself.
   * @attr max-duration
   */
  declare maxDuration?: number;
  /**
   * Keeps the form from being submitted without a recording.
   * @attr required
   */
  declare required?: boolean;
  /**
   * Disables the buttons, and leaves the file out of the form.
   * @attr disabled
   */
  declare disabled?: boolean;
  /** Replaces any of the texts. */
  declare labels?: Partial<RecorderLabels>;

  readonly #internals = this.attachInternals();
  #state: RecorderState = 'stopped';
  #take?: Take;
  #ending?: Promise<void>;
  #file: File | null = null;
  #playing: File | null = null;
  #error: SoundError | null = null;
  #elapsed = 0;
  #level = 0;

  /** `stopped`, `starting` while the microphone is being opened, `recording` or `paused`. */
  get state(): RecorderState {
    return this.#state;
  }

  /** The last recording. It stands until a new one has ended with some sound. */
  get file(): File | null {
    return this.#file;
  }

  /** The recorded time in ms. */
  get elapsed(): number {
    return this.#elapsed;
  }

  /** Why the last recording failed or was cut off. */
  get error(): SoundError | null {
    return this.#error;
  }

  /** The form that the recorder belongs to. */
  get form(): HTMLFormElement | null {
    return this.#internals.form;
  }

  /** As on any form control. */
  get validity(): ValidityState {
    return this.#internals.validity;
  }

  /** Starts a recording, or resumes a paused one. Resolves whether it runs, and never rejects. */
  async record(): Promise<boolean> {
    if (this.#state === 'paused') return this.resume();
    if (this.#state !== 'stopped' || this.matches(':disabled')) return false;
    this.#error = null;
    let take: Take;
    try {
      const init = {
        codec: this.codec || 'pcm-s16',
        sampleRate: +(this.sampleRate || 48_000),
        channels: +(this.channels || 1),
      };
      take = this.#take = new Take(this.container || 'wav', new SoundFormat(init));
    } catch (error) {
      this.#fail(toSoundError(error));
      return false;
    }
    take.stream.register(SOUND_INPUT, () => this.#showProgress(take));
    const starting = take.record(this.maxDuration! > 0 ? this.maxDuration! / 1000 : Infinity);
    this.#ending = take.stream.finished.then((succeeded) => this.#finish(take, succeeded));
    this.#enter('starting');
    if ((await starting) && !take.stream.isStopped()) {
      this.#elapsed = 0;
      this.#enter('recording');
      return true;
    }
    await this.#ending;
    return false;
  }

  /** False unless recording. */
  pause(): boolean {
    return this.#state === 'recording' && this.#take!.stream.pause() && this.#enter('paused');
  }

  /** False unless paused. */
  resume(): boolean {
    return this.#state === 'paused' && this.#take!.stream.resume() && this.#enter('recording');
  }

  /** Ends the recording, releases the microphone, and resolves with `file`. */
  async stop(): Promise<File | null> {
    void this.#take?.stream.stop();
    await this.#ending;
    return this.#file;
  }

  /** Drops the recording, and one that is under way. */
  clear(): void {
    void this.#take?.stream.stop();
    this.#take = undefined;
    this.#file = this.#error = null;
    this.#elapsed = 0;
    this.#enter('stopped');
  }

  formResetCallback(): void {
    this.clear();
  }

  formDisabledCallback(disabled: boolean): void {
    if (disabled) void this.stop();
    // This may run in the middle of an update, as `disabled` is reflected.
    queueMicrotask(() => this.requestUpdate());
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // A move does not interrupt, but no microphone stays open without its indicator on the page.
    if (this.#take) setTimeout(() => void (this.isConnected || this.stop()), REMOVAL_GRACE_MS);
  }

  protected override willUpdate(): void {
    const [record, stop] = this.renderRoot.querySelectorAll('button');
    // The stop button is about to be disabled, and would drop the focus.
    if (this.#state === 'stopped' && this.shadowRoot!.activeElement === stop) record!.focus();
  }

  protected override render(): TemplateResult {
    return recorderView(this, this.#level);
  }

  protected override updated(changed: PropertyValues): void {
    const player = this.renderRoot.querySelector('media-ctrl');
    const file = player && this.#file;
    if (file && file !== this.#playing) void player.load(file);
    this.#playing = file;
    if (changed.size || !this.#internals.states.size) this.#tellForm();
  }

  #showProgress(take: Take): void {
    if (take !== this.#take) return;
    const level = 100 + (20 * Math.log10(take.device.takePeak()) * 100) / METER_RANGE_DB;
    // It falls more slowly than it rises, so that the eye can follow.
    this.#level = this.#state === 'recording' ? Math.round(Math.max(level, this.#level - 5, 0)) : 0;
    this.#elapsed = take.milliseconds;
    this.requestUpdate();
  }

  #finish(take: Take, succeeded: boolean): void {
    void take.device.close();
    if (take !== this.#take) return;
    const file = take.toFile(this.name || 'recording');
    this.#take = undefined;
    this.#file = file ?? this.#file;
    if (file) this.#elapsed = take.milliseconds;
    this.#enter('stopped');
    if (!succeeded) this.#fail(take.stream.error!);
    if (file) for (const type of ['input', 'change']) this.dispatchEvent(new Event(type, { bubbles: true }));
  }

  #fail(error: SoundError): void {
    this.#error = error;
    this.requestUpdate();
    this.dispatchEvent(new RecorderErrorEvent(error));
  }

  #enter(state: RecorderState): true {
    const changed = state !== this.#state;
    this.#state = state;
    this.#level = 0;
    this.#tellForm();
    this.requestUpdate();
    if (changed) this.dispatchEvent(new Event('recorder-statechanged', { bubbles: true, composed: true }));
    return true;
  }

  #tellForm(): void {
    const internals = this.#internals;
    const labels = { ...LABELS, ...this.labels };
    const anchor = this.shadowRoot?.querySelector('button') ?? undefined;
    internals.states.clear();
    internals.states.add(this.#state);
    internals.setFormValue(this.#file);
    // Submitting in mid-recording would send the take before, or none.
    if (this.#state !== 'stopped') internals.setValidity({ badInput: true }, labels.unfinished, anchor);
    else internals.setValidity({ valueMissing: !!this.required && !this.#file }, labels.required, anchor);
  }
}
