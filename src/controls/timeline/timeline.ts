import { html, noChange, nothing, type ReactiveController, type TemplateResult } from 'lit';

import type { Binding } from '../binding.js';
import { isLive, isLoaded } from '../controllable.js';
import { spokenTime } from '../format.js';
import { Lazy } from '../lazy.js';
import { clamp } from '../math.js';
import type { Chapters } from './chapters.js';
import { Drag } from './drag.js';
import type { Hover } from './hover.js';
import { fractionAt, lengthOf, spanOf, timeAt, type Span } from './span.js';
import { animateProgress } from './animate-progress.js';

/** Half the width of the slider's own, invisible thumb: how far the slider overhangs the drawn track. */
const OVERHANG_PX = 8;
const PRIMARY_BUTTON = 0;

type SliderEvent<Kind = Event> = Kind & { readonly currentTarget: HTMLInputElement };

/** The timeline: a native slider for input and assistive technology, over a drawn track. */
export class Timeline implements ReactiveController {
  readonly #binding: Binding;
  readonly #chapters: Lazy<Chapters>;
  readonly #hover: Lazy<Hover>;
  /** Where the pointer was last, as a fraction of the track. */
  #pointedAt = 0;
  #drag?: Drag;

  constructor(binding: Binding) {
    this.#binding = binding;
    this.#chapters = new Lazy(binding, async () => new (await import('./chapters.js')).Chapters(binding));
    this.#hover = new Lazy(binding, async () => new (await import('./hover.js')).Hover(binding));
    binding.host.addController(this);
    binding.listen(['timeupdate'], () => this.#animateProgress());
  }

  hostUpdated(): void {
    const slider = this.#binding.host.renderRoot.querySelector<HTMLInputElement>('.position');
    if (slider && !this.#isHushed && !this.#drag) this.#catchUp({ currentTarget: slider });
    this.#animateProgress();
  }

  render(): TemplateResult {
    const { media, labels } = this.#binding;
    const span = spanOf(media);
    const isHushed = this.#isHushed;
    const chapters = media?.can('chapters') ? this.#chapters.want() : undefined;
    const pointedTime = timeAt(span, this.#pointedAt);

    return html`
      <div part="timeline">
        <div part="track">
          <div class="window">
            ${this.#renderBuffered(span)}
            <div part="played" class="progress"></div>
          </div>
          ${chapters?.render(span, pointedTime)}
          <div class="progress"><div part="thumb"></div></div>
        </div>
        <input
          class="position"
          type="range"
          step="any"
          aria-label=${labels.timeline}
          ?disabled=${!media?.can('seek')}
          min=${isHushed ? noChange : span.start}
          max=${isHushed ? noChange : span.end}
          aria-valuetext=${isHushed ? noChange : (this.#valueText() ?? nothing)}
          @keydown=${this.#catchUp}
          @input=${this.#seekToValue}
          @pointermove=${this.#pointWithPreview}
          @pointerdown=${this.#press}
        />
        ${this.#hover.part?.render(this.#pointedAt, chapters?.renderTitle(pointedTime))}
      </div>
    `;
  }

  /** The title of the chapter that plays. */
  renderChapterTitle(): unknown {
    return this.#chapters.part?.renderCurrentTitle();
  }

  /** A screen reader speaks every change of a focused slider, so the mere passing of time is not one. */
  get #isHushed(): boolean {
    const { host, media } = this.#binding;
    return !!media && !media.paused && !media.seeking && !!host.renderRoot.querySelector('.position:focus');
  }

  #renderBuffered(span: Span): TemplateResult[] {
    const buffered = this.#binding.media?.buffered;
    if (!buffered || !lengthOf(span)) return [];
    return Array.from({ length: buffered.length }, (_, index) => {
      const left = fractionAt(span, buffered.start(index));
      const right = 1 - fractionAt(span, buffered.end(index));
      return html`<div part="buffered" .style=${`inset:0 ${right * 100}% 0 ${left * 100}%`}></div>`;
    });
  }

  #valueText(): string | undefined {
    const { media, labels, language } = this.#binding;
    if (!media || !isLoaded(media)) return undefined;
    const length = isLive(media) ? labels.live : spokenTime(media.duration, language);
    const text = labels.timeValue
      .replace('{time}', spokenTime(media.currentTime, language))
      .replace('{length}', length);
    const chapter = this.#chapters.part?.titleAt(media.currentTime);
    return chapter ? `${text}, ${chapter}` : text;
  }

  #animateProgress(): void {
    const { host, media } = this.#binding;
    for (const element of host.renderRoot.querySelectorAll('.progress')) animateProgress(element, media);
  }

  /** The keys that the slider handles itself count from its value, which stands still while it has focus. */
  readonly #catchUp = ({ currentTarget: slider }: SliderEvent<unknown>): void => {
    slider.valueAsNumber = this.#binding.media?.currentTime ?? 0;
  };

  readonly #seekToValue = ({ currentTarget: slider }: SliderEvent): void => {
    const { media } = this.#binding;
    this.#drag?.move();
    if (media) media.currentTime = slider.valueAsNumber;
    if (this.#drag?.hasMoved && media?.videoWidth) media._glimpse();
  };

  readonly #point = ({ currentTarget: slider, clientX }: SliderEvent<PointerEvent>): void => {
    const { left, width } = slider.getBoundingClientRect();
    this.#pointedAt = clamp((clientX - left - OVERHANG_PX) / (width - 2 * OVERHANG_PX), 0, 1);
    this.#hover.want();
    this.#binding.host.requestUpdate();
  };

  readonly #pointWithPreview = (event: SliderEvent<PointerEvent>): void => {
    this.#point(event);
    void this.#hover.load().then((hover) => hover?.follow(this.#pointedAt));
  };

  readonly #press = (event: SliderEvent<PointerEvent>): void => {
    const { media } = this.#binding;
    const slider = event.currentTarget;
    this.#point(event);
    if (!media || slider.disabled || event.button !== PRIMARY_BUTTON) return;
    this.#drag = new Drag(media, slider, () => {
      this.#drag = undefined;
    });
    // The slider ignores a press on its own thumb, and on iOS one anywhere else.
    media.currentTime = timeAt(spanOf(media), this.#pointedAt);
  };
}
