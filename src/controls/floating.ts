import { clamp } from '../util/math.js';

/** The margin to the window's edges. */
const EDGE_PX = 4;
const GAP_PX = 6;

/** Safari has them from 17 on. */
export const hasPopovers = (): boolean => typeof HTMLElement.prototype.showPopover === 'function';

/** Puts an element in the top layer, where no player or page clips it. */
export function raise(element: HTMLElement): void {
  if (!hasPopovers()) return;
  element.popover = 'manual';
  if (!element.matches(':popover-open')) element.showPopover();
}

/** Moves a `position: fixed` element to a place in the window, keeping it between the window's sides. */
export function moveTo(element: HTMLElement, left: number, top: number): void {
  const furthest = element.ownerDocument.documentElement.clientWidth - element.offsetWidth - EDGE_PX;
  const origin = originOf(element);
  element.style.left = `${clamp(left, EDGE_PX, furthest) - origin.left}px`;
  element.style.top = `${top - origin.top}px`;
}

/** Centres an element above `anchor`, or below it where the window has no room. */
export function floatAt(element: HTMLElement, anchor: Element): void {
  raise(element);
  const { left, width, top, bottom } = anchor.getBoundingClientRect();
  const above = top - element.offsetHeight - GAP_PX;
  moveTo(element, left + (width - element.offsetWidth) / 2, above >= EDGE_PX ? above : bottom + GAP_PX);
}

/** The origin of `left` and `top`: the window's corner for a popover, but otherwise perhaps the bar's. */
function originOf(element: HTMLElement): { left: number; top: number } {
  if (element.hasAttribute('popover')) return { left: 0, top: 0 };
  element.style.left = '0';
  element.style.top = '0';
  return element.getBoundingClientRect();
}
