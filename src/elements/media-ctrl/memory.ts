import type { ReactiveController } from 'lit';
import type { CaptionChoices } from '../../controls/controllable.js';
import type { OutputSettings } from '../../player/backend.js';
import type { Output } from '../../player/output.js';
import type { Host } from './host.js';

/** The number is the version of the format: a JSON object of `Choices`. */
const KEY_PREFIX = 'media-ctrl:1:';

type Choices = CaptionChoices & Partial<OutputSettings>;

function read(key: string): Choices {
  try {
    const stored: unknown = JSON.parse(localStorage.getItem(key) ?? '{}');
    return stored?.constructor === Object ? stored : {};
  } catch {
    // Storage is blocked, or holds no JSON.
    return {};
  }
}

/** Writes only what has changed, as other players and tabs share the key. */
function write(key: string, change: Choices): void {
  try {
    localStorage.setItem(key, JSON.stringify({ ...read(key), ...change }));
  } catch {
    // Storage is blocked or full. The choice holds for this player all the same.
  }
}

/** What the viewer has chosen. With `remember`, it is stored for the next player of the same group. */
export class Memory implements ReactiveController {
  /** The output's own settings in here are those last stored or recalled. */
  choices: Choices = {};
  readonly #host: Host;
  readonly #output: Output;
  #key?: string;

  constructor(host: Host, output: Output) {
    this.#host = host;
    this.#output = output;
    host.addController(this);
  }

  get isOn(): boolean {
    return this.#key !== undefined;
  }

  hostConnected(): void {
    this.recall();
  }

  /** Takes up what is stored, once for each group that the player joins. */
  recall(): void {
    const host = this.#host;
    const output = this.#output;
    const group = host.getAttribute('remember');
    const key = group === null ? undefined : KEY_PREFIX + group;
    if (key === this.#key || !host.isConnected) return;
    this.#key = key;
    if (!key) return;
    const stored = read(key);
    // The setters refuse what is out of range or no number.
    output.setVolume(stored.volume ?? NaN);
    output.setRate(stored.rate ?? NaN);
    // Only muting is taken up, or a page that is muted so that it may autoplay would be refused.
    if (stored.muted === true) host.muted = true;
    this.choices = { ...stored, volume: output.volume, muted: output.muted, rate: output.rate };
    for (const type of ['volumechange', 'ratechange']) host.addEventListener(type, this);
  }

  choose(change: CaptionChoices): void {
    this.#keep(change);
    this.#host.dispatchEvent(new Event('choiceschange'));
  }

  handleEvent(): void {
    const { volume, muted, rate } = this.#output;
    // What the page's attributes set is not the viewer's choice.
    if (muted && this.#host.defaultMuted) this.choices = { ...this.choices, muted };
    if (rate === this.#output.defaultRate) this.choices = { ...this.choices, rate };
    if (volume !== this.choices.volume) this.#keep({ volume });
    if (muted !== this.choices.muted) this.#keep({ muted });
    if (rate !== this.choices.rate) this.#keep({ rate });
  }

  #keep(change: Choices): void {
    this.choices = { ...this.choices, ...change };
    if (this.#key) write(this.#key, change);
  }
}
