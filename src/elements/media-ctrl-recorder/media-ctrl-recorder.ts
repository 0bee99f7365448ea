import {
  LitElement,
  type CSSResultGroup,
  type PropertyDeclarations,
  type PropertyValues,
  type TemplateResult,
} from 'lit';
import { buttonStyles } from '../../controls/buttons/styles.js';
import { Language } from '../../controls/labels/language.js';
import { RECORDER_LABELS, type RecorderLabels } from '../../controls/labels/recorder-labels.js';
import { controlStyles } from '../../controls/styles.js';
import { timeStyles } from '../../controls/time/styles.js';
import type { SoundContainer } from '../../sound/containers/index.js';
import type { SoundError } from '../../sound/errors.js';
import type { SoundCodec } from '../../sound/format.js';
import { FormController } from './form-controller.js';
import { RecordingController, type RecorderState } from './recording-controller.js';
import { SavedTake } from './saved-take.js';
import { styles } from './styles.js';
import { recorderView } from './view.js';
import { adoptAgain } from '../../util/adopt.js';

/**
 * Records the microphone to a WAV, AIFF or AU file, plays it back, and submits it with its form.
 *
 * @tagname media-ctrl-recorder
 *
 * @fires {Event} recorder-statechanged - The state changed.
 * @fires {Event} change - A recording has ended, and `file` is new. `input` comes just before.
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
  static override styles: CSSResultGroup = [controlStyles, buttonStyles, timeStyles, styles];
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
   * The number of channels. The default is 1.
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
   * Disables the buttons and playback, and leaves the file out of the form.
   * @attr disabled
   */
  declare disabled?: boolean;
  /** Overrides any of the labels. */
  declare labels?: Partial<RecorderLabels>;

  readonly #language = new Language(this);
  readonly #form = new FormController(this, () => this.#texts);
  // Sync the form before events fire, so that a listener can submit it.
  readonly #recording = new RecordingController(this, () => this.#form.sync());
  #fileInPlayer: File | null = null;

  constructor() {
    super();
    new SavedTake(this, (file, elapsed) => this.#recording.restore(file, elapsed));
  }

  /** `stopped`, `starting` while the microphone is being opened, `recording` or `paused`. */
  get state(): RecorderState {
    return this.#recording.state;
  }

  /** The last recording. It is kept until a new, non-empty one has ended. */
  get file(): File | null {
    return this.#recording.file;
  }

  /** The recorded time in ms. */
  get elapsed(): number {
    return this.#recording.elapsed;
  }

  /** Why the last recording failed or was cut off. */
  get error(): SoundError | null {
    return this.#recording.error;
  }

  /** The form that the recorder belongs to. */
  get form(): HTMLFormElement | null {
    return this.#form.current.form;
  }

  /** As on any form control. */
  get validity(): ValidityState {
    return this.#form.current.validity;
  }

  /** As on any form control. */
  get validationMessage(): string {
    return this.#form.current.validationMessage;
  }

  /** As on any form control. */
  get willValidate(): boolean {
    return this.#form.current.willValidate;
  }

  /** As on any form control. */
  checkValidity(): boolean {
    return this.#form.current.checkValidity();
  }

  /** As on any form control. */
  reportValidity(): boolean {
    return this.#form.current.reportValidity();
  }

  /** As on any form control. */
  setCustomValidity(message: string): void {
    this.#form.setCustomValidity(message);
  }

  /** Starts a recording, or resumes a paused one. Resolves false if it cannot, and never rejects. */
  async record(): Promise<boolean> {
    return this.state === 'paused' ? this.resume() : this.#recording.record();
  }

  /** Pauses the recording. Returns false unless it was recording. */
  pause(): boolean {
    return this.#recording.pause();
  }

  /** Resumes the recording. Returns false unless it was paused. */
  resume(): boolean {
    return this.#recording.resume();
  }

  /** Ends the recording, releases the microphone, and resolves with `file`. */
  stop(): Promise<File | null> {
    return this.#recording.stop();
  }

  /** Discards the last recording, and one that is in progress. */
  clear(): void {
    this.#recording.clear();
  }

  /**
   * Ends a recording, and pauses its playback.
   * @internal
   */
  _silence(): void {
    void this.stop();
    this.shadowRoot?.querySelector('media-ctrl')?.pause();
  }

  /** @internal */
  adoptedCallback(): void {
    adoptAgain(this);
  }

  formResetCallback(): void {
    this.clear();
  }

  formDisabledCallback(disabled: boolean): void {
    if (disabled) this._silence();
    // This may run in the middle of an update, as `disabled` is reflected.
    queueMicrotask(() => this.requestUpdate());
  }

  // Not in `willUpdate` and `updated`, which subclasses override without calling `super`.
  protected override update(changed: PropertyValues): void {
    this.#keepFocus();
    super.update(changed);
    this.#loadPlayer();
  }

  protected override render(): TemplateResult {
    return recorderView(this, this.#texts, this.#recording.level);
  }

  get #texts(): typeof RECORDER_LABELS {
    return { ...RECORDER_LABELS, ...this.#language.translation, ...this.labels };
  }

  /** Moves the focus off the stop button before that is disabled, which would lose it. */
  #keepFocus(): void {
    if (this.state !== 'stopped' || !this.shadowRoot?.activeElement?.part.contains('stop-button')) return;
    this.renderRoot.querySelector<HTMLElement>('[part~=record-button]')?.focus();
  }

  #loadPlayer(): void {
    const player = this.renderRoot.querySelector('media-ctrl');
    const file = player ? this.file : null;
    if (file && file !== this.#fileInPlayer) void player?.load(file);
    this.#fileInPlayer = file;
  }
}
