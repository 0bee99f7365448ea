import { css, html, nothing, type TemplateResult } from 'lit';
import { MediaMarkerEvent } from '../../player/events.js';
import { adopt } from '../../util/adopt.js';
import { markersIn, type Marker } from '../../util/markers.js';
import { clamp } from '../../util/math.js';
import type { Binding } from '../binding.js';
import { clockTime } from '../../util/clock-time.js';
import { LATER_LABELS } from '../labels/later-labels.js';
import { lockOf } from '../lock.js';
import { fractionAt, lengthOf, spanOf, type Span } from './span.js';
import { thinOut } from './thin-out.js';

/** A finger does not hover, so a tap shows the label for this long. */
const TAPPED_MS = 2000;
const MOVES: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity };

const styles = css`
  /* Above the track, which leaves all of that to the slider. */
  .markers {
    position: absolute;
    inset: auto 8px calc(50% + 4px);
    height: 8px;
    pointer-events: none;
  }

  [part='marker'] {
    position: absolute;
    bottom: 0;
    display: block;
    width: 8px;
    min-width: 8px;
    height: 8px;
    margin-left: -4px;
    padding: 0;
    border: 0;
    border-radius: 4px;
    background: light-dark(#b25e00, #ffc247);
    outline-offset: 2px;
    cursor: pointer;
    pointer-events: auto;
  }

  [part='marker']::before {
    position: absolute;
    inset: calc(14px - var(--_slider-height)) -8px 0;
    content: '';
  }

  [part='marker'].range {
    height: 4px;
    margin-left: 0;
  }

  .markers [part='marker']:hover {
    background: var(--_accent);
  }

  [part~='marker-label'] {
    position: absolute;
    bottom: 14px;
    left: calc(var(--_at) * 100%);
    z-index: 2;
    width: max-content;
    max-width: min(280px, 100%);
    padding: 3px 8px;
    overflow-wrap: anywhere;
    box-sizing: border-box;
    border-radius: 4px;
    background: #111;
    color: #fff;
    translate: calc(var(--_at) * -100%);
  }

  [part='track'] [part='locked'] {
    background: repeating-linear-gradient(90deg, var(--_background) 0 3px, #0000 0 6px);
  }

  [part='track'] [part='range'] {
    inset-block: -4px;
    border-inline: 2px solid var(--_accent);
    border-radius: 2px;
    background: color-mix(in srgb, var(--_accent) 25%, transparent);
  }

  @media (forced-colors) {
    [part='marker'] {
      background: ButtonText;
    }
  }
`;

/** Draws a timeline's markers, which share one tab stop, its start-to-stop range, and the locked part. */
export class Markers {
  readonly #binding: Binding;
  readonly #group = Object.assign(document.createElement('div'), { className: 'markers', role: 'toolbar' });
  readonly #label = Object.assign(document.createElement('bdi'), { hidden: true, ariaHidden: 'true' });
  #markers: readonly Marker[] = [];
  /** By marker index. In a list of thousands, most markers have no button. */
  #buttons: (HTMLElement | undefined)[] = [];
  /** The marker that has a button only because the focus went to it. */
  #visited = -1;
  #drawn: readonly unknown[] = [];
  #timer?: ReturnType<typeof setTimeout>;

  constructor(binding: Binding) {
    this.#binding = binding;
    adopt(binding.host.renderRoot, styles);
    const group = this.#group;
    this.#label.part.add('tooltip', 'marker-label');
    group.addEventListener('click', (event) => this.#choose(event));
    group.addEventListener('keydown', (event) => this.#move(event));
    group.addEventListener('focusin', ({ target }) => this.#makeTabStop(target as HTMLElement));
    for (const type of ['pointerover', 'focusin']) group.addEventListener(type, ({ target }) => this.#name(target));
    for (const type of ['mouseleave', 'focusout']) group.addEventListener(type, () => this.#name(null));
  }

  renderLock(span: Span): TemplateResult | typeof nothing {
    const from = lengthOf(span) ? fractionAt(span, lockOf(this.#binding.media)) : 1;
    return from < 1 ? html`<div part="locked" .style=${`left:${from * 100}%`}></div>` : nothing;
  }

  renderPassage(span: Span): TemplateResult | typeof nothing {
    const { startPosition = 0, stopPosition = null } = this.#binding.media ?? {};
    const [from = 0, to = 0] = [startPosition, stopPosition ?? Infinity].map((ms) => fractionAt(span, ms / 1000));
    if ((!startPosition && stopPosition === null) || !(from < to)) return nothing;
    return html`<div part="range" .style=${`left:${from * 100}%;right:${(1 - to) * 100}%`}></div>`;
  }

  /** The buttons are made anew only when they would differ, as the timeline is redrawn every second. */
  render(span: Span): HTMLElement | typeof nothing {
    const { media, labels } = this.#binding;
    const words = { ...LATER_LABELS, ...labels };
    const facts = [media?.markers, span.start, span.end, words.markers];
    if (facts.some((fact, index) => fact !== this.#drawn[index])) this.#draw(span, words.markers);
    this.#drawn = facts;
    return this.#markers.length ? this.#group : nothing;
  }

  #draw(span: Span, name: string): void {
    const { activeElement } = this.#binding.host.renderRoot as ShadowRoot;
    const focused = this.#markerOf(activeElement);
    const isWithin = ({ time, end }: Marker): boolean => time <= span.end * 1000 && (end ?? time) >= span.start * 1000;
    const markers = lengthOf(span) ? markersIn(this.#binding.media?.markers).filter(isWithin) : [];
    const shown = thinOut(markers, span);
    this.#markers = markers;
    this.#buttons = markers.map((marker, index) => (shown.has(index) ? createButton(marker, span) : undefined));
    this.#visited = -1;
    const buttons = this.#buttons.filter((button) => !!button);
    this.#group.ariaLabel = name;
    this.#group.replaceChildren(this.#label);
    for (const button of buttons) this.#group.append(button);
    this.#name(null);
    if (buttons[0]) buttons[0].tabIndex = 0;
    if (focused) this.#focus(markers.findIndex(({ time }) => time >= focused.time));
  }

  #markerOf(button: EventTarget | null): Marker | undefined {
    return this.#markers[this.#buttons.indexOf(button as HTMLElement)];
  }

  /** Focuses a marker. One that `thinOut` left without a button gets a temporary one. */
  #focus(index: number): void {
    const [marker, buttons] = [this.#markers[index], this.#buttons];
    if (!marker || buttons[index]) return buttons[index]?.focus();
    const button = createButton(marker, spanOf(this.#binding.media));
    this.#group.insertBefore(button, buttons.slice(index).find(Boolean) ?? null);
    buttons[index] = button;
    button.focus();
    buttons[this.#visited]?.remove();
    buttons[this.#visited] = undefined;
    this.#visited = index;
  }

  #choose({ target: button, detail }: MouseEvent): void {
    const marker = this.#markerOf(button);
    if (!marker) return;
    // After a click, Space is to play and pause. On the marker's button it would seek back.
    if (detail) this.#binding.host.renderRoot.querySelector<HTMLElement>('.position')?.focus({ preventScroll: true });
    this.#name(button);
    this.#timer = setTimeout(() => (button as Element).matches(':focus-visible') || this.#name(null), TAPPED_MS);
    const { media } = this.#binding;
    const target = Math.min(marker.time, (media?.duration ?? 0) * 1000);
    // The lock, a veto or a filter may keep the seek from getting there.
    if (!media || media.seek(marker.time) < 0 || Math.abs(media.currentTime * 1000 - target) > 1) return;
    if (marker.pause) media.pause();
    media.dispatchEvent(new MediaMarkerEvent(marker, 'chosen'));
  }

  #move(event: KeyboardEvent): void {
    const by = MOVES[event.key];
    if (!by || event.ctrlKey || event.metaKey || event.altKey) return;
    // This also keeps the player's shortcuts from acting.
    event.preventDefault();
    this.#focus(clamp(this.#buttons.indexOf(event.target as HTMLElement) + by, 0, this.#markers.length - 1));
  }

  #makeTabStop(button: HTMLElement): void {
    this.#group.querySelector('[tabindex="0"]')?.setAttribute('tabindex', '-1');
    button.tabIndex = 0;
  }

  /** Shows the label of a button's marker, or none. */
  #name(button: EventTarget | null): void {
    const marker = this.#markerOf(button);
    clearTimeout(this.#timer);
    this.#label.hidden = !marker;
    if (!marker) return;
    this.#label.textContent = labelOf(marker) || clockTime(marker.time / 1000);
    this.#label.style.setProperty('--_at', `${parseFloat((button as HTMLElement).style.left) / 100}`);
  }
}

/** The label may be of any type in plain JavaScript. */
const labelOf = ({ label }: Marker): string => (typeof label === 'string' || Number.isFinite(label) ? `${label}` : '');

function createButton(marker: Marker, span: Span): HTMLButtonElement {
  const { time } = marker;
  const end = marker.end === Infinity ? span.end * 1000 : (marker.end ?? time);
  const label = labelOf(marker);
  const button = Object.assign(document.createElement('button'), { type: 'button', tabIndex: -1 });
  const [from = 0, to = 0] = [time, end].map((ms) => fractionAt(span, ms / 1000) * 100);
  const times = (to > from ? [time, end] : [time]).map((ms) => clockTime(ms / 1000)).join('–');
  button.part.add('marker');
  button.ariaLabel = label ? `${label}, ${times}` : times;
  button.style.left = `${from}%`;
  if (to > from) {
    button.className = 'range';
    button.style.width = `${to - from}%`;
  }
  return button;
}
