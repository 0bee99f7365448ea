import { clamp } from '../../util/math.js';
import { moveTo } from '../floating.js';
import { windowOf } from '../../util/dom.js';

const MARGIN = 8;
const MAX_HEIGHT = 440;
/** The least usable height of a menu, in rows and in ems. */
const LEAST_ROWS = 3.5;
const LEAST_EMS = 9;

/** The player that the menu belongs in. If it `clips`, the menu stays inside however short it is. */
export interface Frame {
  readonly element: Element;
  readonly clips: boolean;
}

interface Room {
  readonly above: number;
  readonly below: number;
}

/** Puts the menu at its button: within the player if that has room, and otherwise on the roomier side in the window. */
export function place(menu: HTMLElement, button: HTMLElement, frame?: Frame): void {
  const player = frame?.element.getBoundingClientRect();
  const roomInPlayer = button.getBoundingClientRect().top - Math.max(0, player?.top ?? Infinity) - MARGIN;
  const { scrollTop } = menu;
  const room = roomInWindow(button);
  const isRoomy = roomInPlayer >= Math.min(leastHeightOf(menu), Math.max(room.above, room.below));
  menu.style.maxWidth = '';
  if (player && (frame?.clips || isRoomy)) placeWithin(player, menu, button, roomInPlayer);
  else placeInWindow(menu, button, room);
  menu.scrollTop = scrollTop;
  markOverflow(menu);
}

/** A phone shows no scroll bar, so `has-more` draws an arrow when there are more rows. */
export function markOverflow(menu: HTMLElement): void {
  // In WebKitGTK, `scrollHeight` is more than the menu can scroll.
  const lastRow = menu.lastElementChild?.getBoundingClientRect().bottom ?? 0;
  menu.classList.toggle('has-more', lastRow - menu.getBoundingClientRect().bottom > MARGIN);
}

/** `scrollIntoView()` would leave a row under the sticky back row, and might scroll the page. */
export function scrollToRow(row: HTMLElement): void {
  const menu = row.parentElement!;
  const back = menu.querySelector<HTMLElement>('.back');
  const least = row.offsetTop + row.offsetHeight + MARGIN - menu.clientHeight;
  const most = row.offsetTop - (back?.offsetHeight ?? 0) - MARGIN;
  if (row !== back) menu.scrollTop = Math.min(Math.max(menu.scrollTop, least), most);
}

function leastHeightOf(menu: HTMLElement): number {
  const { minHeight, fontSize } = getComputedStyle(menu.querySelector('button') ?? menu);
  return Math.max(LEAST_ROWS * (parseFloat(minHeight) || 0), LEAST_EMS * parseFloat(fontSize));
}

function roomInWindow(button: HTMLElement): Room {
  const below = windowOf(button).innerHeight - button.getBoundingClientRect().bottom;
  return { above: barTop(button) - 2 * MARGIN, below: below - 2 * MARGIN };
}

/** Where it is too tall, the menu covers the timeline, and then it scrolls. */
function placeWithin(player: DOMRect, menu: HTMLElement, button: HTMLElement, room: number): void {
  menu.style.maxHeight = `${Math.min(room, MAX_HEIGHT)}px`;
  menu.style.maxWidth = `${player.width - 2 * MARGIN}px`;

  const { offsetWidth, offsetHeight } = menu;
  const lowest = button.getBoundingClientRect().top - offsetHeight;
  const top = clamp(barTop(button) - offsetHeight - MARGIN, Math.max(0, player.top) + MARGIN, lowest);
  moveTo(menu, clamp(alignedLeft(menu, button), player.left + MARGIN, player.right - offsetWidth - MARGIN), top);
}

/** The side does not depend on the menu's height, so that all its pages open on the same one. */
function placeInWindow(menu: HTMLElement, button: HTMLElement, { above, below }: Room): void {
  const opensUp = above >= Math.min(MAX_HEIGHT, below);
  menu.style.maxHeight = `${Math.min(opensUp ? above : below, MAX_HEIGHT)}px`;
  const top = opensUp ? barTop(button) - menu.offsetHeight - MARGIN : button.getBoundingClientRect().bottom + MARGIN;
  moveTo(menu, alignedLeft(menu, button), top);
}

const barTop = (button: HTMLElement): number => (button.closest('[part=bar]') ?? button).getBoundingClientRect().top;

function alignedLeft(menu: HTMLElement, button: HTMLElement): number {
  const { left, right } = button.getBoundingClientRect();
  return menu.matches(':dir(rtl)') ? left : right - menu.offsetWidth;
}
