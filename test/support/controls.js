import { loaded, part, until } from './harness.js';
import { click } from './input.js';

export const STEP_PARTS = [
  'play',
  'stop',
  'step-back',
  'step-forward',
  'rewind',
  'fast-forward',
  'settings',
  'fullscreen',
]
  .map((name) => `${name}-button`)
  .concat('timeline', 'time');
export const VOLUME_PARTS = ['mute-button', 'volume-slider'];
export const shownParts = (element) => [...STEP_PARTS, ...VOLUME_PARTS].filter((name) => part(element, name));
export const long = (attributes = 'controls') => loaded('long.mp4', `width="600" ${attributes}`);

export const vtt = (...cues) => `data:text/vtt,${encodeURIComponent(['WEBVTT', ...cues].join('\n\n'))}`;
export const captionsIn = (language, more = '') =>
  `<track kind="captions" srclang="${language}" label="${language}" ${more} src="${vtt(`00:00.000 --> 01:30.000\nSaid in ${language}`)}">`;
export const CHAPTERS = `<track kind="chapters" src="${vtt(
  '00:00.000 --> 00:30.000\nDawn',
  '00:30.000 --> 00:45.000\nNoon &lt;b&gt;',
  '00:45.000 --> 01:30.000\nA very long evening, with a title to match',
)}">`;

export const menuItem = (element, text) =>
  [...part(element, 'menu').querySelectorAll('button')].find((item) => item.textContent.includes(text));

export async function openMenu(element) {
  await click(part(element, 'settings-button'));
  await until(() => part(element, 'menu'));
}

/** Clicks through the pages of the menu, which it opens if need be. */
export async function chooseInMenu(element, ...texts) {
  if (!part(element, 'menu')) await openMenu(element);
  for (const text of texts) await click(menuItem(element, text));
}

/** The rows of the menu's page, as text. */
export const menuRows = (element) =>
  [...part(element, 'menu').querySelectorAll('button')].map((row) => wordsIn(row).replace(/\s+/g, ' '));

/** Resolves with the text of a part, when that shows and has one. */
export async function textOf(element, name) {
  await until(() => part(element, name) && wordsIn(part(element, name)));
  return wordsIn(part(element, name));
}

/** Leaves out the number that is drawn in a skip icon. */
export function wordsIn(node) {
  const copy = node.cloneNode(true);
  for (const icon of copy.querySelectorAll('svg')) icon.remove();
  return copy.textContent.trim();
}

/** Whether all of an element lies within another, to the pixel. */
export function isWithin(inner, outer) {
  const [a, b] = [inner, outer].map((element) => element.getBoundingClientRect());
  return a.left > b.left - 1 && a.right < b.right + 1 && a.top > b.top - 1 && a.bottom < b.bottom + 1;
}
