import { htmlOf } from '../cue-html.js';
import { stylesOf } from '../formats/cue-styles.js';
import { COLOUR_CLASS } from '../formats/markup.js';

/** WebVTT's default colour classes. With the prefix `bg_`, each is a background. */
const COLOURS = ['white', 'lime', 'cyan', 'red', 'yellow', 'magenta', 'blue', 'black'];

export const colourStyles = {
  cssText: COLOURS.map(
    (name) => `[part=cue] .${name}{color:${name}}[part=cue] .bg_${name}{background-color:${name}}`,
  ).join(''),
};

export function drawText(cue: VTTCue): HTMLElement {
  const text = document.createElement('span');
  text.part.add('cue');
  text.append(htmlOf(cue));
  // Firefox splits a tag's classes only at the first dot.
  for (const element of text.querySelectorAll('[class]')) element.className = element.className.replaceAll('.', ' ');
  const styles = stylesOf(cue);
  if (styles) {
    text.dataset.styles = styles.scope;
    text.id = cue.id;
    for (const span of text.querySelectorAll('span')) restoreTag(span);
  }
  for (const element of text.querySelectorAll<HTMLElement>(`[class^=${COLOUR_CLASS}]`)) {
    const colour = element.className.slice(COLOUR_CLASS.length);
    element.style.color = CSS.supports('color', colour) ? colour : `#${colour}`;
  }
  return text;
}

/** `getCueAsHTML()` turns `<v>`, `<c>` and `<lang>` into spans. Restore them, so that `::cue()` selectors match. */
function restoreTag(span: HTMLElement): void {
  const voice = span.getAttribute('title');
  const ofOther = span.hasAttribute('lang') ? 'lang' : 'c';
  const element = document.createElement(voice === null ? ofOther : 'v');
  for (const { name, value } of span.attributes) element.setAttribute(name === 'title' ? 'voice' : name, value);
  element.append(...span.childNodes);
  span.replaceWith(element);
}
