import { css, html, type TemplateResult } from 'lit';
import { adopt } from '../../util/adopt.js';
import type { Binding } from '../binding.js';
import { isLive } from '../controllable.js';
import { clockTime } from '../../util/clock-time.js';
import { Preview } from './preview.js';
import { spanOf, timeAt } from './span.js';

const styles = css`
  [part='hover-time'] {
    position: absolute;
    bottom: calc(50% + 8px);
    left: clamp(20px, var(--_at) * 100%, 100% - 20px);
    z-index: 1;
    display: none;
    padding: 2px 6px;
    border-radius: 4px;
    background: #111;
    color: #fff;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
    translate: -50%;
    pointer-events: none;
  }

  .position:enabled:is(:hover, :active) + [part='hover-time'] {
    display: block;
  }

  /* One that holds more than a time stays within the timeline's width. */
  [part='timeline']:has([part='hover-time'] > *) {
    container-type: inline-size;
  }

  [part='hover-time']:has(> *) {
    left: 0;
    padding: 4px;
    border-radius: 8px;
    text-align: center;
    translate: clamp(0px, var(--_at) * 100cqw + 8px - 50%, 100cqw + 16px - 100%);
  }
`;

/** What shows above the pointer on the timeline: the time, the chapter and a preview. `at` is a fraction of the track. */
export class Hover {
  readonly #binding: Binding;
  readonly #preview: Preview;

  constructor(binding: Binding) {
    this.#binding = binding;
    this.#preview = new Preview(binding);
    adopt(binding.host.renderRoot, styles);
  }

  follow(at: number): void {
    const { media } = this.#binding;
    const hasPreviews = media?.thumbnails ? media.thumbnails !== 'none' : media?.videoWidth && !isLive(media);
    if (hasPreviews && media?.can('seek')) void this.#preview.follow(timeAt(spanOf(media), at));
  }

  render(at: number, title: unknown): TemplateResult {
    const span = spanOf(this.#binding.media);
    const content = [this.#preview.render(), title, clockTime(timeAt(span, at), span.end)];
    return html`<div part="hover-time" aria-hidden="true" .style=${`--_at:${at}`}>${content}</div>`;
  }
}
