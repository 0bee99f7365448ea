import { css, html, nothing, type TemplateResult } from 'lit';
import { renderIcon } from '../../controls/buttons/icon-button.js';
import { ICONS } from '../../controls/buttons/icons.js';
import { parseControlTokens } from '../../controls/control-tokens.js';
import type { Controllable } from '../../controls/controllable.js';
import type { Player } from '../../player/player.js';
import type { Poster } from './poster.js';

export const bigPlayButtonStyles = css`
  [part='big-play-button'] {
    place-self: center;
    width: 68px;
    height: 68px;
    margin: -34px;
    padding: 14px;
    border: 1px solid #fff4;
    border-radius: 50%;
    background: #111318b3;
    color: #fff;
    fill: currentColor;
    stroke: currentColor;
    stroke-linejoin: round;
    cursor: pointer;
  }

  [part='big-play-button']:hover {
    background: #111318;
  }

  /* Clear of the timeline, as a phone's bar takes much of the video. */
  @media (pointer: coarse) {
    .frame:has(> :state(overlay)) [part='big-play-button'] {
      translate: 0 -24px;
    }
  }
`;

interface Offer {
  readonly label: string;
  press(): void;
}

function hasNotBegun(host: Controllable, player: Player, poster: Poster): boolean {
  const isAudioOnly = player.media && !host.videoWidth && !poster.size.width;
  return !isAudioOnly && player.paused && player.moves.progress !== 'moved' && !player.isBusy && host.can('play');
}

/** `play()` was refused at the lock. The button then hides, to make room for the page's quiz or paywall. */
const wasRefused = ({ transport }: Player): boolean => transport.isAtLimit && transport.stopSequence.isDue;

/** Not a tab stop, as the bar has a play button for the keyboard. */
export function renderBigPlayButton(
  host: Controllable,
  player: Player,
  poster: Poster,
  { label, press }: Offer,
): TemplateResult | typeof nothing {
  if (!hasNotBegun(host, player, poster) || wasRefused(player)) return nothing;
  if (!parseControlTokens(host.getAttribute('controls')).step) return nothing;
  return html`
    <button part="big-play-button" tabindex="-1" aria-label=${label} @click=${press}>${renderIcon(ICONS.play)}</button>
  `;
}
