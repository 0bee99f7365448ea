import { css, html, nothing, type TemplateResult } from 'lit';
import { adopt } from '../../util/adopt.js';
import { clamp } from '../../util/math.js';
import type { Binding } from '../binding.js';
import type { Controllable } from '../controllable.js';
import { LATER_LABELS } from '../labels/later-labels.js';
import { lengthOf, spanOf } from '../timeline/span.js';

/** How far behind the edge still counts as live, as the edge moves a segment at a time. Below the 10 s default skip. */
const SLACK_SECONDS = { least: 2, most: 8, shareOfWindow: 1 / 3 };

const styles = css`
  [part~='live-button'][name] {
    display: flex;
    flex: none;
    gap: 6px;
    align-items: center;
    width: auto;
    min-width: var(--_slider-height);
    height: var(--_slider-height);
    padding: 0 8px;
    color: inherit;
    font-weight: 600;
    white-space: nowrap;
  }

  .dot {
    width: 10px;
    height: 10px;
    box-sizing: border-box;
    border: 2px solid;
    border-radius: 50%;
  }

  [aria-pressed='true'] .dot {
    border: 5px solid #f0323c;
  }

  [part='timeline-row']:has([part~='live-button']) {
    --_restyle-live: 1;
  }

  /* The button says what the time would. */
  [part='timeline-row']:has([part~='live-button']) .of {
    display: none;
  }

  [part='timeline-row'] [part~='live-button'] {
    margin-inline: -8px;
  }
`;

/** Shows whether a live stream plays at its edge, and goes back there. */
export class LiveButton {
  readonly #binding: Binding;
  /** A stream with no seekable window resumes where it was paused, and so stays behind the edge. */
  #hasBeenPaused: boolean;

  constructor(binding: Binding) {
    const { host, media } = binding;
    this.#binding = binding;
    this.#hasBeenPaused = !!media?.paused && !media.isStopped();
    adopt(host.renderRoot, styles);
    binding.listen(['emptied', 'media-statechanged'], (_, media) => {
      if (!media.isPlaying()) this.#hasBeenPaused = !media.isStopped();
      host.requestUpdate();
    });
  }

  render(slot?: string): TemplateResult {
    const { media, labels } = this.#binding;
    const isAtEdge = !!media && this.#isAtEdge(media);
    const advice = isAtEdge ? undefined : (labels.goLive ?? LATER_LABELS.goLive);
    return html`
      <button
        name="live"
        part="button live-button"
        title=${advice ?? labels.live}
        aria-label=${labels.live}
        aria-description=${advice ?? nothing}
        aria-pressed=${isAtEdge}
        @click=${this.#goLive}
      >
        <slot name=${slot ?? 'live-icon'}><span class="dot"></span></slot>${slot === undefined ? labels.live : nothing}
      </button>
    `;
  }

  #isAtEdge(media: Controllable): boolean {
    if (!media.isPlaying()) return false;
    if (media.mediaElement?.srcObject instanceof MediaStream) return true;
    if (!media.can('seek')) return !this.#hasBeenPaused;
    const span = spanOf(media);
    const { least, most, shareOfWindow } = SLACK_SECONDS;
    return span.end - media.currentTime <= clamp(lengthOf(span) * shareOfWindow, least, most);
  }

  readonly #goLive = (): void => {
    const { media } = this.#binding;
    if (!media || this.#isAtEdge(media)) return;
    if (media.can('seek')) media.currentTime = spanOf(media).end;
    // Only a new connection catches up.
    else if (this.#hasBeenPaused && !(media.mediaElement?.srcObject instanceof MediaStream)) media.stop();
    void media.play();
  };
}
