import { html, noChange, nothing, type ReactiveController, type TemplateResult } from 'lit';
import type { Binding } from '../binding.js';
import { Lazy } from '../lazy.js';
import type { TimelineDetails } from './details.js';
import { fractionAt, spanOf } from './span.js';

type SliderEvent<Kind = Event> = Kind & { readonly currentTarget: HTMLInputElement };

/** The timeline: a native slider for input and assistive technology, over a drawn track. */
export class Timeline implements ReactiveController {
  readonly #binding: Binding;
  readonly #details: Lazy<TimelineDetails>;

  constructor(binding: Binding) {
    this.#binding = binding;
    this.#details = new Lazy(binding, async () => new (await import('./details.js')).TimelineDetails(binding));
    binding.host.addController(this);
  }

  hostUpdated(): void {
    const slider = this.#binding.host.renderRoot.querySelector<HTMLInputElement>('.position');
    const details = this.#details.part;
    if (slider && !details?.isHushed && !details?.isDragging) this.#catchUp({ currentTarget: slider });
  }

  render(): TemplateResult {
    const { media, labels } = this.#binding;
    const span = spanOf(media);
    const details = media?.readyState ? this.#details.want() : this.#details.part;
    const isHushed = details?.isHushed;
    // Once `TimelineDetails` has loaded, it animates this instead.
    const progress = details ? '' : `translate:${(fractionAt(span, media?.currentTime ?? 0) - 1) * 100}%`;

    return html`
      <div part="timeline">
        <div part="track">
          <div class="window">
            ${details?.renderBuffered(span)}
            <div part="played" class="progress" .style=${progress}></div>
          </div>
          ${details?.renderOnTrack(span)}
          <div class="progress" .style=${progress}><div part="thumb"></div></div>
        </div>
        <input
          class="position"
          type="range"
          step="any"
          aria-label=${labels.timeline}
          ?disabled=${!media?.can('seek')}
          min=${isHushed ? noChange : span.start}
          max=${isHushed ? noChange : span.end}
          aria-valuetext=${isHushed ? noChange : (details?.valueText ?? nothing)}
          @keydown=${this.#catchUp}
          @input=${this.#seekToValue}
          @pointermove=${this.#point}
          @pointerdown=${this.#point}
        />
        ${details?.renderAbove(span)}
      </div>
    `;
  }

  /** The title of the chapter that plays. */
  renderChapterTitle(): unknown {
    return this.#details.part?.chapters?.renderCurrentTitle();
  }

  /** Syncs the slider's value, which is frozen while focused, so that its native keys count from the position. */
  readonly #catchUp = ({ currentTarget: slider }: SliderEvent<unknown>): void => {
    slider.valueAsNumber = this.#binding.media?.currentTime ?? 0;
  };

  readonly #seekToValue = ({ currentTarget: slider }: SliderEvent): void => {
    const { media } = this.#binding;
    if (this.#details.part) this.#details.part.input(slider);
    else if (media) media.currentTime = slider.valueAsNumber;
  };

  readonly #point = (event: SliderEvent<PointerEvent>): void => {
    const slider = event.currentTarget;
    this.#details.use((details) => details.point(event, slider));
  };
}
