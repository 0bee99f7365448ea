import { until } from './harness.js';
import { coloursAt, screenOf } from './screen.js';

export const layerOf = (element) => element.shadowRoot.querySelector('.layer');
/** The lines of ASS, or the bitmaps, that are on the layer. */
export const drawn = (element) => [...(layerOf(element)?.querySelectorAll('.ASS-dialogue, canvas') ?? [])];
export const untilDrawn = (element, count) => until(() => layerOf(element) && drawn(element).length === count);

export async function turnOn(element, name) {
  const find = () => [...element.textTracks].find(({ label }) => label.startsWith(name));
  await until(find);
  const wanted = find();
  await element.showCaptions(wanted);
  return wanted;
}

export function warningsOf(element) {
  const warnings = [];
  element.addEventListener('media-warning', ({ kind, message }) => warnings.push(`${kind}: ${message}`));
  return warnings;
}

/** The video is grey, or black while WebKitGTK has no frame. */
const NAMES = { 222: 'white', 220: 'yellow', 202: 'magenta', 111: 'video', 200: 'red', '020': 'green', '000': 'video' };
const levelOf = (value) => [0, 128, 255].findIndex((level) => Math.abs(value - level) < 12);

/** The names of the colours on screen, at points of a player that is taken to be 320 by 180. */
async function coloursOn(element, points) {
  const picture = await screenOf(element);
  return points.map(([x, y]) => {
    const colour = coloursAt(picture, [[x / 320, y / 180]]);
    return NAMES[colour.map(levelOf).join('')] ?? `${colour}`;
  });
}

/** WebKit's screenshot may be a few frames behind the page. */
export const untilColours = (element, points, names) =>
  until(async () => `${await coloursOn(element, points)}` === `${names}`);

/** Left, top, width and height within the player, in whole pixels. */
export function rectIn(element, node) {
  const [inner, outer] = [node, element].map((each) => each.getBoundingClientRect());
  return [inner.x - outer.x, inner.y - outer.y, inner.width, inner.height].map(Math.round);
}
