import { css } from 'lit';
import { adopt } from '../../util/adopt.js';

/** A new live region needs a moment before screen readers announce it. The delay also debounces a held key. */
const DELAY_MS = 150;

const styles = css`
  .announcement {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: clip;
    clip-path: inset(50%);
  }
`;

const regions = new WeakMap<Element, { readonly element: HTMLElement; timer?: ReturnType<typeof setTimeout> }>();

/** Announces a text to screen readers. The live region is in the player, as no other is read in full screen. */
export function announce(player: Element, text: string): void {
  const root = player.shadowRoot;
  if (!root) return;
  const region = regions.get(player) ?? {
    element: root.appendChild(
      Object.assign(document.createElement('div'), { className: 'announcement', role: 'status' }),
    ),
  };
  regions.set(player, region);
  adopt(root, styles);
  region.element.replaceChildren();
  clearTimeout(region.timer);
  region.timer = setTimeout(() => region.element.append(text), DELAY_MS);
}
