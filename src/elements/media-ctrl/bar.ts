// A player's bars: the built-in one, and one that the page has put inside it.
import { html, nothing, type TemplateResult } from 'lit';
import { isFullscreen } from '../../controls/commands.js';
import { BAR_PARTS, BAR_SLOTS } from '../media-player-controls/parts.js';
import type { MediaPlayerControls } from '../media-player-controls/media-player-controls.js';
import type { MediaCtrlAttributes } from './attributes.js';

/** A child may not have been upgraded yet. */
function slottedBar(host: Element): (Element & Partial<MediaPlayerControls>) | null {
  return host.querySelector(':scope > :is(media-player-controls, :state(bar))');
}

function builtInBar(host: Element): MediaPlayerControls | null | undefined {
  return host.shadowRoot?.querySelector('media-player-controls');
}

export const hasBar = (host: Element): boolean => !!(builtInBar(host) ?? slottedBar(host));

/** What the bars add to the height of the picture. */
export function barHeight(host: Element): number {
  return (builtInBar(host)?._heightBelow() ?? 0) + (slottedBar(host)?._heightBelow?.() ?? 0);
}

export function renderBar(host: MediaCtrlAttributes): TemplateResult | typeof nothing {
  const isNeededForFullscreen = isFullscreen(host) && !slottedBar(host);
  if (!host.controls && !isNeededForFullscreen) return nothing;
  const tokens = host.controls ? host.getAttribute('controls') : '';
  // Only the slots that the page fills are passed on: an empty one would still hide the bar's own icon.
  const children = [...host.children];
  const filled = BAR_SLOTS.filter((name) => children.some(({ slot }) => slot === name));
  return html`
    <media-player-controls part="controls" exportparts=${BAR_PARTS} .media=${host} .controls=${tokens}>
      ${filled.map((name) => html`<slot name=${name} slot=${name}></slot>`)}
    </media-player-controls>
  `;
}
