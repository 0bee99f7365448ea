import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { customStatesOf } from '../../controls/custom-states.js';
import type { RECORDER_LABELS } from '../../controls/labels/recorder-labels.js';
import type { RecorderState } from './recording-controller.js';

interface Host extends ReactiveControllerHost, HTMLElement {
  readonly state: RecorderState;
  readonly file: File | null;
  readonly required?: boolean;
}

/** All that the form is told depends on this. */
interface Facts {
  readonly state: RecorderState;
  readonly file: File | null;
  readonly required: boolean;
  /** Shown if the recorder keeps the form from being submitted. */
  readonly message: string;
  readonly customError: string;
  readonly anchor?: HTMLElement;
}

const isSame = (a: Facts, b: Facts): boolean =>
  a.state === b.state &&
  a.file === b.file &&
  a.required === b.required &&
  a.message === b.message &&
  a.customError === b.customError &&
  a.anchor === b.anchor;

/** Keeps the recorder's form value, validity and CSS state in step with it. */
export class FormController implements ReactiveController {
  readonly #host: Host;
  readonly #internals: ElementInternals;
  readonly #labels: () => typeof RECORDER_LABELS;
  #told?: Facts;
  #customError = '';

  constructor(host: Host, labels: () => typeof RECORDER_LABELS) {
    this.#labels = labels;
    this.#host = host;
    this.#internals = host.attachInternals();
    host.addController(this);
  }

  /** The internals, after they have been told of any change that is waiting for an update. */
  get current(): ElementInternals {
    this.sync();
    return this.#internals;
  }

  setCustomValidity(message: string): void {
    this.#customError = String(message);
    this.sync();
  }

  hostUpdated(): void {
    this.sync();
  }

  sync(): void {
    const facts = this.#readFacts();
    // Most updates only move the meter.
    if (this.#told && isSame(facts, this.#told)) return;
    this.#told = facts;

    const { state, file, required, message, customError, anchor } = facts;
    const states = customStatesOf(this.#internals);
    states?.clear();
    states?.add(state);
    this.#internals.setFormValue(file);
    // Submitting in mid-recording would send the take before, or none.
    const flags = state === 'stopped' ? { valueMissing: required && !file } : { badInput: true };
    this.#internals.setValidity({ ...flags, customError: !!customError }, customError || message, anchor);
  }

  #readFacts(): Facts {
    const { state, file, required, shadowRoot } = this.#host;
    const labels = this.#labels();
    return {
      state,
      file,
      required: Boolean(required),
      message: state === 'stopped' ? labels.required : labels.unfinished,
      customError: this.#customError,
      anchor: shadowRoot?.querySelector('button') ?? undefined,
    };
  }
}
