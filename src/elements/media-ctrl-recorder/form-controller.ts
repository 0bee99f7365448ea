import type { ReactiveController } from 'lit';
import { customStatesOf } from '../../controls/custom-states.js';
import type { RECORDER_LABELS } from '../../controls/labels/recorder-labels.js';

type Host = HTMLElementTagNameMap['media-ctrl-recorder'];

/** Keeps the recorder's form value, validity and CSS state in step with it. */
export class FormController implements ReactiveController {
  readonly #host: Host;
  readonly #internals: ElementInternals;
  readonly #labels: () => typeof RECORDER_LABELS;
  /** The values at the last `sync()`, to skip it when none has changed. */
  #told: readonly unknown[] = [];
  #customError = '';

  constructor(host: Host, labels: () => typeof RECORDER_LABELS) {
    this.#labels = labels;
    this.#host = host;
    this.#internals = host.attachInternals();
    host.addController(this);
  }

  /** The internals, after applying any change that is still waiting for an update. */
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
    const { state, file, required, shadowRoot } = this.#host;
    const labels = this.#labels();
    // Shown if the recorder keeps the form from being submitted.
    const message = state === 'stopped' ? labels.required : labels.unfinished;
    const customError = this.#customError;
    const anchor = shadowRoot?.querySelector('button') ?? undefined;
    const facts = [state, file, required, message, customError, anchor];
    // Most updates only move the meter.
    if (facts.every((fact, index) => fact === this.#told[index])) return;
    this.#told = facts;
    const states = customStatesOf(this.#internals);
    states?.clear();
    states?.add(state);
    this.#internals.setFormValue(file);
    // Invalid while recording, as a submit would send the previous recording, or none.
    const flags = state === 'stopped' ? { valueMissing: !!required && !file } : { badInput: true };
    this.#internals.setValidity({ ...flags, customError: !!customError }, customError || message, anchor);
  }
}
