import { css, type ReactiveController } from 'lit';
import { adopt } from '../../util/adopt.js';
import type { Binding } from '../binding.js';
import { isLoaded, type Controllable } from '../controllable.js';
import { fractionAt, spanOf } from './span.js';

const PEAKS = 4096;
const BAR_PX = 2;
const GAP_PX = 1;
/** A quiet recording is drawn taller, by up to this factor. */
const MOST_GAIN = 8;
const REDRAW_MS = 100;
const SVG = 'http://www.w3.org/2000/svg';

const styles = css`
  [part='timeline']:has([part='waveform']) {
    --_restyle-waveform: 1;
    height: var(--media-ctrl-waveform-height, 44px);
  }

  [part='timeline']:has([part='waveform']) .position {
    height: 100%;
  }

  [part='timeline']:has([part='waveform']) .markers {
    bottom: calc(100% - 6px);
  }

  [part='timeline']:has([part='waveform']) [part='hover-time'] {
    bottom: calc(100% + 4px);
  }

  [part='track']:has(~ [part='waveform']) {
    z-index: 1;
    height: 100%;
    border-radius: 0;
    background: none;
  }

  /* What is buffered and played remains as a line through the middle. */
  [part='track']:has(~ [part='waveform']) .window {
    inset-block: calc(50% - 1px);
  }

  [part='track']:has(~ [part='waveform']) [part='thumb'] {
    width: 2px;
    height: 100%;
    border-radius: 1px;
  }

  [part='track']:has(~ [part='waveform']) [part='chapter'] {
    scale: none !important;
  }

  [part='track']:has(~ [part='waveform']) [part='chapter'] + [part='chapter'] {
    border-left: 1px solid color-mix(in srgb, currentColor 55%, transparent);
  }

  [part='waveform'] {
    position: absolute;
    inset: 4px 8px;
    color: color-mix(in srgb, currentColor 35%, transparent);
    pointer-events: none;
  }

  [part='waveform'] svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    fill: currentColor;
    stroke: none;
    shape-rendering: crispEdges;
  }

  [part='waveform'] svg + svg {
    color: var(--_accent);
  }

  @media (forced-colors) {
    [part='waveform'] {
      --_accent: Highlight;
      color: GrayText;
      forced-color-adjust: none;
    }
  }
`;

/** The peaks of what a player has loaded, which all of its timelines share. */
class SharedPeaks extends EventTarget {
  peaks?: Float32Array | null;
  readonly key: string;
  readonly #unwanted = new AbortController();
  #toldAt = 0;

  constructor(media: Controllable, key: string) {
    super();
    this.key = key;
    const { signal } = this.#unwanted;
    media.addEventListener('emptied', () => shared.get(media) === this && shared.delete(media), { signal });
    const onProgress = (peaks: Float32Array): void =>
      void (performance.now() - this.#toldAt > REDRAW_MS && this.#tell(peaks));
    void media.getPeaks({ count: PEAKS, signal, onProgress }).then((peaks) => this.#tell(peaks));
  }

  cancel(): void {
    this.#unwanted.abort();
  }

  #tell(peaks: Float32Array | null): void {
    this.peaks = peaks;
    this.#toldAt = performance.now();
    this.dispatchEvent(new Event('change'));
  }
}

const shared = new WeakMap<Controllable, SharedPeaks>();

function peaksOf(media: Controllable): SharedPeaks | undefined {
  const key = media.waveform && isLoaded(media) ? `${media.waveform} ${media.currentSrc}` : undefined;
  const held = shared.get(media);
  if (held?.key === key) return held;
  held?.cancel();
  shared.delete(media);
  return key ? shared.set(media, new SharedPeaks(media, key)).get(media) : undefined;
}

/** Draws the audio waveform on a timeline, as bars of whole pixels. */
export class Waveform implements ReactiveController {
  readonly #binding: Binding;
  readonly #box = Object.assign(document.createElement('div'), { ariaHidden: 'true' });
  readonly #observer = new ResizeObserver(() => this.#draw());
  #source?: SharedPeaks;

  constructor(binding: Binding) {
    this.#binding = binding;
    adopt(binding.host.renderRoot, styles);
    this.#box.part.add('waveform');
    // The second is cut to what has been played.
    for (let count = 0; count < 2; count++) {
      this.#box.appendChild(document.createElementNS(SVG, 'svg')).append(document.createElementNS(SVG, 'path'));
    }
    binding.host.addController(this);
    binding.listen(['timeupdate'], () => this.hostUpdated());
  }

  hostConnected(): void {
    this.#observer.observe(this.#box);
  }

  hostDisconnected(): void {
    this.#observer.disconnect();
  }

  hostUpdated(): void {
    const { media } = this.#binding;
    const played = fractionAt(spanOf(media), media?.currentTime ?? 0) || 0;
    (this.#box.lastChild as SVGElement).style.clipPath = `inset(0 ${(1 - played) * 100}% 0 0)`;
  }

  /** Undefined for media without peaks, which keeps the plain track. */
  render(): HTMLElement | undefined {
    const { media } = this.#binding;
    const source = media && peaksOf(media);
    if (source !== this.#source) {
      this.#source?.removeEventListener('change', this);
      source?.addEventListener('change', this);
      this.#source = source;
      this.#draw();
    }
    return media?.waveform && source?.peaks !== null ? this.#box : undefined;
  }

  handleEvent(): void {
    this.#draw();
    if (!this.#source?.peaks) this.#binding.host.requestUpdate();
  }

  #draw(): void {
    const { clientWidth: width, clientHeight: height } = this.#box;
    const peaks = this.#source?.peaks ?? new Float32Array();
    const loudest = peaks.reduce((most, peak) => Math.max(most, peak), 1 / MOST_GAIN);
    const indexAt = (x: number): number => Math.floor((x / width) * peaks.length);
    let outline = '';
    for (let x = 0; x < width; x += BAR_PX + GAP_PX) {
      const under = peaks.subarray(indexAt(x), Math.max(indexAt(x) + 1, indexAt(x + BAR_PX + GAP_PX)));
      const half = Math.max(1, Math.round((Math.max(0, ...under) / loudest) * (height / 2)));
      outline += `M${x} ${height / 2 - half}h${BAR_PX}v${2 * half}h${-BAR_PX}z`;
    }
    for (const path of this.#box.querySelectorAll('path')) path.setAttribute('d', outline);
  }
}
