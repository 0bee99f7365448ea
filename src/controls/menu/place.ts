import { clamp } from '../math.js';

const MARGIN = 8;
const MAX_HEIGHT = 380;

/** Puts the menu at its button: above the bar if it fits there, otherwise on the roomier side. It stays within `frame`. */
export function place(menu: HTMLElement, button: HTMLElement, frame?: Element): void {
  const { left, right, bottom } = button.getBoundingClientRect();
  const { top } = (button.closest('[part=bar]') ?? button).getBoundingClientRect();
  const bounds = frame?.getBoundingClientRect() ?? { top: 0, bottom: innerHeight };
  const roomAbove = top - bounds.top - 2 * MARGIN;
  const roomBelow = bounds.bottom - bottom - 2 * MARGIN;
  const opensUp = roomAbove >= Math.min(menu.scrollHeight, MAX_HEIGHT, roomBelow);
  menu.style.maxHeight = `${Math.min(opensUp ? roomAbove : roomBelow, MAX_HEIGHT)}px`;

  const { offsetWidth, offsetHeight } = menu;
  const aligned = menu.matches(':dir(rtl)') ? left : right - offsetWidth;
  const furthest = document.documentElement.clientWidth - offsetWidth - MARGIN / 2;
  const origin = originOf(menu);
  menu.style.left = `${clamp(aligned, MARGIN / 2, furthest) - origin.left}px`;
  menu.style.top = `${(opensUp ? top - offsetHeight - MARGIN : bottom + MARGIN) - origin.top}px`;
}

/** Where `left` and `top` count from: the viewport's corner for a popover, but otherwise it may be the bar's. */
function originOf(menu: HTMLElement): { left: number; top: number } {
  if (menu.hasAttribute('popover')) return { left: 0, top: 0 };
  menu.style.left = '0';
  menu.style.top = '0';
  return menu.getBoundingClientRect();
}
