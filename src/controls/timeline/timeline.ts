import { html, noChange, nothing, type ReactiveController, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Binding } from '../binding.js';
import { isLoaded } from '../controllable.js';
import { clockTime, spokenTime } from '../format.js';
import { clamp } from '../math.js';
import { Drag } from './drag.js';
import { fractionAt, lengthOf, spanOf, timeAt, type Span } from './span.js';
import { sweep } from './sweep.js';

/** Half the width of the slider's own, invisible thumb: how far the slider overhangs the drawn track. */
const OVERHANG_PX = 8;
const PRIMARY_BUTTON = 0;

type SliderEvent<Kind = Event> = Kind & { readonly currentTarget: HTMLInputElement };

/** The timeline: a native slider for input and assistive technology, over a drawn track. */
export class Timeline implements ReactiveController {
  readonly #binding: Binding;
  /** Where the pointer was last, as a fraction of the track. */
  #pointedAt = 0;
  #drag?: Drag;

  constructor(binding: Binding) {
    this.#binding = binding;
    binding.host.addController(this);
    binding.listen(['timeupdate'], () => this.#sweep());
  }

  hostUpdated(): void {
    this.#sweep();
  }

  render(): TemplateResult {
    const { host, media, labels } = this.#binding;
    const span = spanOf(media);
    // A screen reader speaks every change of a focused slider, so the mere passing of time is not one.
    const isHushed = !!media && !media.paused && !media.seeking && !!host.renderRoot.querySelector('.position:focus');
    const hoverTime = clockTime(timeAt(span, this.#pointedAt), span.end);
    const hoverStyle = `--_at:${this.#pointedAt * 100}%`;
    return html`
      <div part="timeline">
        <div part="track">
          <div class="window">
            ${this.#renderBuffered(span)}
            <div part="played" class="sweep"></div>
          </div>
          <div class="sweep"><div part="thumb"></div></div>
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
          .valueAsNumber=${isHushed || this.#drag ? noChange : live(media?.currentTime ?? 0)}
          @keydown=${this.#catchUp}
          @input=${this.#seekToValue}
          @pointermove=${this.#point}
          @pointerdown=${this.#press}
        />
        <div part="hover-time" aria-hidden="true" .style=${hoverStyle}>${hoverTime}</div>
      </div>
    `;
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
    const length = media.duration === Infinity ? labels.live : spokenTime(media.duration, language);
    return labels.timeValue.replace('{time}', spokenTime(media.currentTime, language)).replace('{length}', length);
  }

  #sweep(): void {
    const { host, media } = this.#binding;
    for (const element of host.renderRoot.querySelectorAll('.sweep')) sweep(element, media);
  }

  /** The keys that the slider handles itself count from its value, which stands still while it has focus. */
  readonly #catchUp = ({ currentTarget: slider }: SliderEvent): void => {
    slider.valueAsNumber = this.#binding.media?.currentTime ?? 0;
  };

  readonly #seekToValue = ({ currentTarget: slider }: SliderEvent): void => {
    const { media } = this.#binding;
    this.#drag?.move();
    if (media) media.currentTime = slider.valueAsNumber;
  };

  readonly #point = ({ currentTarget: slider, clientX }: SliderEvent<PointerEvent>): void => {
    const { left, width } = slider.getBoundingClientRect();
    this.#pointedAt = clamp((clientX - left - OVERHANG_PX) / (width - 2 * OVERHANG_PX), 0, 1);
    this.#binding.host.requestUpdate();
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
