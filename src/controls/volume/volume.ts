import { html, type ReactiveController, type TemplateResult } from 'lit';
import type { Binding } from '../binding.js';
import { isSilent, setVolume } from '../commands.js';
import type { Controllable } from '../controllable.js';
import { formatNumber } from '../format.js';

let probe: HTMLAudioElement | undefined;

/** iOS leaves the volume to the hardware buttons. Older versions ignore the setter; newer ones have a selector. */
function isVolumeLocked(): boolean {
  probe ??= new Audio();
  probe.volume = 0.5;
  return probe.volume !== 0.5 || probe.matches(':is(:volume-locked)');
}

const percentOf = (media?: Controllable): number =>
  media && isSilent(media) ? 0 : Math.round((media?.volume ?? 1) * 100);

export class Volume implements ReactiveController {
  readonly #binding: Binding;

  constructor(binding: Binding) {
    this.#binding = binding;
    binding.host.addController(this);
  }

  /** Set here, as a Lit binding would not move the slider back if the page refuses a change. */
  hostUpdated(): void {
    const { host, media } = this.#binding;
    const slider = host.renderRoot.querySelector<HTMLInputElement>('.volume');
    if (slider) slider.valueAsNumber = percentOf(media) / 100;
  }

  render(): TemplateResult {
    const { media, labels, language } = this.#binding;
    const percent = percentOf(media);
    const onInput = ({ currentTarget }: Event): void => {
      if (media) setVolume(media, (currentTarget as HTMLInputElement).valueAsNumber);
    };
    return html`
      <input
        part="volume-slider"
        class="volume"
        type="range"
        max="1"
        step="0.05"
        aria-label=${labels.volume}
        aria-valuetext=${formatNumber(percent, language, 'percent')}
        ?disabled=${!media?.can('volume')}
        ?hidden=${isVolumeLocked()}
        .style=${`--_level:${percent}%`}
        @input=${onInput}
      />
    `;
  }
}
