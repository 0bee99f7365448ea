import { clamp } from '../../util/math.js';
import { moveTo } from '../floating.js';
import { windowOf } from '../../util/dom.js';

const MARGIN = 8;
const MAX_HEIGHT = 440;
/** In less room than this, a menu is too low to be of use. */
const LEAST_HEIGHT = 100;
const WIDEST = 520;

/** The player that the menu belongs in. One that `clips` holds it however low it is. */
export interface Frame {
  readonly element: Element;
  readonly clips: boolean;
}

/** Puts the menu at its button: within the player if that has room, and otherwise on the roomier side in the window. */
export function place(menu: HTMLElement, button: HTMLElement, frame?: Frame): void {
  const player = frame?.element.getBoundingClientRect();
  const roomInPlayer = button.getBoundingClientRect().top - Math.max(0, player?.top ?? Infinity) - MARGIN;
  const { scrollTop } = menu;
  menu.style.width = '';
  if (player && (frame?.clips || roomInPlayer >= LEAST_HEIGHT)) placeWithin(player, menu, button, roomInPlayer);
  else placeInWindow(menu, button);
  menu.scrollTop = scrollTop;
  markOverflow(menu);
}

/** A phone shows no scroll bar, so the styles have to tell that there is more. */
export function markOverflow(menu: HTMLElement): void {
  menu.classList.toggle('has-more', menu.scrollHeight - menu.scrollTop - menu.clientHeight > MARGIN);
}

/** Where it is too tall, the menu spreads into columns and covers the timeline, and then it scrolls. */
function placeWithin(player: DOMRect, menu: HTMLElement, button: HTMLElement, room: number): void {
  const height = Math.min(room, MAX_HEIGHT);
  const widest = player.width - 2 * MARGIN;
  menu.style.maxHeight = `${height}px`;
  if (menu.scrollHeight > height || menu.offsetWidth > widest) menu.style.width = `${Math.min(widest, WIDEST)}px`;

  const { offsetWidth, offsetHeight } = menu;
  const lowest = button.getBoundingClientRect().top - offsetHeight;
  const top = clamp(barTop(button) - offsetHeight - MARGIN, Math.max(0, player.top) + MARGIN, lowest);
  moveTo(menu, clamp(alignedLeft(menu, button), player.left + MARGIN, player.right - offsetWidth - MARGIN), top);
}

function placeInWindow(menu: HTMLElement, button: HTMLElement): void {
  const top = barTop(button);
  const { bottom } = button.getBoundingClientRect();
  const roomAbove = top - 2 * MARGIN;
  const roomBelow = windowOf(menu).innerHeight - bottom - 2 * MARGIN;
  const opensUp = roomAbove >= Math.min(menu.scrollHeight, MAX_HEIGHT, roomBelow);
  menu.style.maxHeight = `${Math.min(opensUp ? roomAbove : roomBelow, MAX_HEIGHT)}px`;
  moveTo(menu, alignedLeft(menu, button), opensUp ? top - menu.offsetHeight - MARGIN : bottom + MARGIN);
}

const barTop = (button: HTMLElement): number => (button.closest('[part=bar]') ?? button).getBoundingClientRect().top;

function alignedLeft(menu: HTMLElement, button: HTMLElement): number {
  const { left, right } = button.getBoundingClientRect();
  return menu.matches(':dir(rtl)') ? left : right - menu.offsetWidth;
}
