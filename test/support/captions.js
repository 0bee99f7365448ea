import { loaded, record, until } from './harness.js';

export const SRT =
  '1\n00:00:00,200 --> 00:00:00,800\nDéjà vu,\nça alors\n\n2\n00:00:01,000 --> 00:00:01,500\n42\n\n3\n00:00:01,600 --> 00:00:01,900\n<i>Fin</i>\n';
export const VTT = `WEBVTT\n\nNOTE not a cue\n\n${SRT.replace(/,(\d)/g, '.$1')}`;

export const urlOf = (content) => URL.createObjectURL(new Blob([content]));
export const track = (content, attributes = 'default srclang="fr"') => `<track src="${urlOf(content)}" ${attributes}>`;
export const shownText = (element) =>
  [...element.shadowRoot.querySelectorAll('[part=cue]')].map(({ textContent }) => textContent);

export async function withTrack(markup, file = 'clip.mp4', attributes = 'controls') {
  const element = await loaded(file, attributes);
  const log = record(element);
  element.insertAdjacentHTML('beforeend', markup);
  await until(() => element.textTracks[0]?.cues?.length);
  return [element, log];
}

/** Resolves when exactly these cues show, in any order. */
export const untilShown = (element, texts) => until(() => `${shownText(element).sort()}` === `${[...texts].sort()}`);

/** Resolves with the track that has these properties, once the player lists it. */
export async function trackWith(element, properties) {
  const matches = (each) => Object.entries(properties).every(([name, value]) => each[name] === value);
  await until(() => [...element.textTracks].some(matches));
  return [...element.textTracks].find(matches);
}

/** The quarter of the player in which the middle of a cue lies, such as `top right`. */
export function placeOfCue(element, text) {
  const cue = [...element.shadowRoot.querySelectorAll('[part=cue]')].find(({ textContent }) => textContent === text);
  const [inner, outer] = [cue, element].map((each) => each.getBoundingClientRect());
  const isAbove = inner.top + inner.bottom < outer.top + outer.bottom;
  const isLeft = inner.left + inner.right < outer.left + outer.right;
  return `${isAbove ? 'top' : 'bottom'} ${isLeft ? 'left' : 'right'}`;
}
