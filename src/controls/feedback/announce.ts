import { css } from 'lit';
import { adopt } from '../../util/adopt.js';

/** A screen reader speaks only the changes of a live region that it already knows. This also skips a held key's values. */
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

/** Has screen readers say a text. The region is in the player, since nothing else is heard in full screen. */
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
