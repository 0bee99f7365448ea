import { html, type ReactiveController, type TemplateResult } from 'lit';
import { clamp } from '../../util/math.js';
import type { Binding } from '../binding.js';
import { isLive, isLoaded } from '../controllable.js';
import { Lazy } from '../lazy.js';
import { lockOf } from '../lock.js';
import { spokenTime } from '../spoken-time.js';
import { animateProgress } from './animate-progress.js';
import type { Chapters } from './chapters.js';
import { Drag } from './drag.js';
import type { Hover } from './hover.js';
import type { Markers } from './markers.js';
import { fractionAt, lengthOf, spanOf, timeAt, type Span } from './span.js';
import type { Waveform } from './waveform.js';

/** Half the width of the slider's own, invisible thumb: how far the slider overhangs the drawn track. */
const OVERHANG_PX = 8;
const PRIMARY_BUTTON = 0;

/** The lazy part of a timeline: smooth progress, pointer handling, and loading chapters, markers and the waveform. */
export class TimelineDetails implements ReactiveController {
  readonly #binding: Binding;
  readonly #chapters: Lazy<Chapters>;
  readonly #hover: Lazy<Hover>;
  readonly #markers: Lazy<Markers>;
  readonly #waveform: Lazy<Waveform>;
  /** Where the pointer was last, as a fraction of the track. */
  #pointedAt = 0;
  #drag?: Drag;

  constructor(binding: Binding) {
    this.#binding = binding;
    this.#chapters = new Lazy(binding, async () => new (await import('./chapters.js')).Chapters(binding));
    this.#hover = new Lazy(binding, async () => new (await import('./hover.js')).Hover(binding));
    this.#markers = new Lazy(binding, async () => new (await import('./markers.js')).Markers(binding));
    this.#waveform = new Lazy(binding, async () => new (await import('./waveform.js')).Waveform(binding));
    binding.host.addController(this);
    binding.listen(['timeupdate'], () => this.hostUpdated());
  }

  hostUpdated(): void {
    const { host, media } = this.#binding;
    for (const element of host.renderRoot.querySelectorAll('.progress')) animateProgress(element, media);
  }

  get isDragging(): boolean {
    return !!this.#drag;
  }

  /** True while playing with the slider focused. Its value is then frozen, as a screen reader speaks every change. */
  get isHushed(): boolean {
    const { host, media } = this.#binding;
    return !!media && !media.paused && !media.seeking && !!host.renderRoot.querySelector('.position:focus');
  }

  get chapters(): Chapters | undefined {
    return this.#binding.media?.can('chapters') ? this.#chapters.want() : undefined;
  }

  /** For screen readers. */
  get valueText(): string | undefined {
    const { media, labels, language } = this.#binding;
    if (!media || !isLoaded(media)) return undefined;
    const length = isLive(media) ? labels.live : spokenTime(media.duration, language);
    const text = labels.timeValue
      .replace('{time}', spokenTime(media.currentTime, language))
      .replace('{length}', length);
    const chapter = this.chapters?.titleAt(media.currentTime);
    return chapter ? `${text}, ${chapter}` : text;
  }

  renderBuffered(span: Span): TemplateResult[] {
    const buffered = this.#binding.media?.buffered;
    if (!buffered || !lengthOf(span)) return [];
    return Array.from({ length: buffered.length }, (_, index) => {
      const left = fractionAt(span, buffered.start(index));
      const right = 1 - fractionAt(span, buffered.end(index));
      return html`<div part="buffered" .style=${`inset:0 ${right * 100}% 0 ${left * 100}%`}></div>`;
    });
  }

  renderOnTrack(span: Span): unknown[] {
    const markers = this.#wantedMarkers;
    return [
      this.chapters?.render(span, timeAt(span, this.#pointedAt)),
      markers?.renderLock(span),
      markers?.renderPassage(span),
    ];
  }

  renderAbove(span: Span): unknown[] {
    const title = this.chapters?.renderTitle(timeAt(span, this.#pointedAt));
    const waveform = this.#binding.media?.waveform ? this.#waveform.want() : this.#waveform.part;
    return [this.#hover.part?.render(this.#pointedAt, title), waveform?.render(), this.#wantedMarkers?.render(span)];
  }

  /** Handles the slider's `input`, except for touch, which uses pointer events as it may only be scrolling the page. */
  input(slider: HTMLInputElement): void {
    if (!this.#drag?.isTouch) this.#seekTo(slider.valueAsNumber);
  }

  /** Handles `pointermove` and `pointerdown`, perhaps after dispatch if they waited for this chunk. */
  point(event: PointerEvent, slider: HTMLInputElement): void {
    const { type, clientX, button } = event;
    const { left, width } = slider.getBoundingClientRect();
    this.#pointedAt = clamp((clientX - left - OVERHANG_PX) / (width - 2 * OVERHANG_PX), 0, 1);
    this.#hover.want();
    this.#binding.host.requestUpdate();
    if (type === 'pointermove') {
      this.#hover.use((hover) => hover.follow(this.#pointedAt));
      if (this.#drag?.isSliding(event)) this.#seekTo(this.#pointedTime);
    } else if (button === PRIMARY_BUTTON && !slider.disabled) this.#press(slider, event);
  }

  get #wantedMarkers(): Markers | undefined {
    const { media } = this.#binding;
    const hasPassage = media && (media.startPosition > 0 || media.stopPosition !== null);
    return media && (media.markers.length || lockOf(media) < Infinity || hasPassage) ? this.#markers.want() : undefined;
  }

  get #pointedTime(): number {
    return timeAt(spanOf(this.#binding.media), this.#pointedAt);
  }

  #seekTo(time: number): void {
    const { media } = this.#binding;
    if (!media) return;
    this.#drag?.move(time);
    if (this.#drag?.hasMoved && media.videoWidth) queueMicrotask(() => media._glimpse());
    media.currentTime = time;
  }

  #press(slider: HTMLInputElement, press: PointerEvent): void {
    const { media, host } = this.#binding;
    const isLate = press.eventPhase === Event.NONE;
    if (!media || (isLate && !slider.matches(':active'))) return;
    this.#drag = new Drag(media, slider, press, (wasTap) => {
      this.#drag = undefined;
      if (wasTap) media.currentTime = this.#pointedTime;
      host.requestUpdate();
    });
    // The slider ignores a press on its own thumb.
    if (!isLate && !this.#drag.isTouch) media.currentTime = this.#pointedTime;
  }
}
