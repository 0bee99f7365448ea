import { clamp } from '../math.js';

const MARGIN = 8;
const MAX_HEIGHT = 380;

/** Puts the menu at its button: above the bar if it fits there, otherwise on the roomier side. */
export function place(menu: HTMLElement, button: HTMLElement): void {
  const { left, right, bottom } = button.getBoundingClientRect();
  const { top } = (button.closest('[part=bar]') ?? button).getBoundingClientRect();
  const roomAbove = top - 2 * MARGIN;
  const roomBelow = innerHeight - bottom - 2 * MARGIN;
  const opensUp = roomAbove >= Math.min(menu.scrollHeight, MAX_HEIGHT, roomBelow);
  menu.style.maxHeight = `${Math.min(opensUp ? roomAbove : roomBelow, MAX_HEIGHT)}px`;

  const { offsetWidth, offsetHeight } = menu;
  const aligned = menu.matches(':dir(rtl)') ? left : right - offsetWidth;
  const furthest = document.documentElement.clientWidth - offsetWidth - MARGIN / 2;
  menu.style.left = `${clamp(aligned, MARGIN / 2, furthest)}px`;
  menu.style.top = `${opensUp ? top - offsetHeight - MARGIN : bottom + MARGIN}px`;
}
