import { css, html, nothing, type TemplateResult } from 'lit';
import type { Texts } from '../../controls/labels/labels.js';
import type { MediaCtrlError } from '../../util/errors.js';
import type { Player } from '../../player/player.js';

export const messageStyles = css`
  [part='error'] {
    z-index: 1;
    display: flex;
    flex-wrap: wrap;
    gap: 12px 20px;
    place-content: safe center;
    align-items: center;
    /* A percentage counts as 0 in intrinsic sizing, so this padding does not widen the player. */
    padding: 16px min(16px, 100%);
    contain: inline-size;
    overflow: auto;
    overflow-wrap: anywhere;
    background: #16181d;
    color: #fff;
    font:
      max(14px, 0.875rem) / 1.4 system-ui,
      sans-serif;
  }

  .frame > .notice {
    align-self: start;
    padding-block: 10px;
  }

  [name='error'] {
    display: block;
    flex: 1 1 10em;
    max-width: fit-content;
  }

  .detail {
    max-width: 34em;
    margin-top: 2px;
    font-size: 0.857em;
    opacity: 0.8;
  }

  /* Stays in view when the text scrolls in a short player. */
  [part='retry-button'] {
    position: sticky;
    inset-block: 0;
    min-height: 44px;
    padding: 0 14px;
    border: 1px solid;
    border-radius: 8px;
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;
  }
`;

function headingFor({ kind, status, finding }: MediaCtrlError, labels: Texts): string {
  if (kind === 'network') return status ? labels.unavailableError : labels.networkError;
  // A `final` error, such as a missing audio device, does not mean that the media is damaged.
  return kind === 'decode' && finding !== 'final' ? labels.decodeError : labels.unsupportedError;
}

function renderText(heading: string, message: string): TemplateResult {
  return html`
    <slot name="error">
      <b dir="auto">${heading}</b>
      <div class="detail"><bdi lang="en">${message}</bdi></div>
    </slot>
  `;
}

function renderContent({ error, notice }: Player, labels: Texts, retry: () => void): TemplateResult | typeof nothing {
  if (error) {
    return html`
      ${renderText(headingFor(error, labels), error.message)}
      <button part="retry-button" @click=${retry}>${labels.retry}</button>
    `;
  }
  if (!notice) return nothing;
  return renderText(notice.kind === 'missing-video' ? labels.missingVideo : labels.missingAudio, notice.message);
}

/** An error or a notice: what happened in the viewer's language, and beneath it the message for the developer. */
export function renderMessage(player: Player, labels: Texts, retry: () => void): TemplateResult {
  const { error, notice } = player;
  return html`
    <div part="error" role="alert" class=${notice ? 'notice' : nothing} ?hidden=${!error && !notice}>
      ${renderContent(player, labels, retry)}
    </div>
  `;
}
