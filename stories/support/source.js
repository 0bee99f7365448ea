import { sortArgs } from './manifest.js';

const LINE_LENGTH = 100;
/** In a page, the load of `src` may have begun before a script sets these. */
const READ_BY_A_LOAD = ['backendConfig', 'headers', 'defaultPlaybackRate'];
const escape = (text) => text.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
const isSet = ([, value]) => value !== null && value !== undefined;

export const indent = (text) => text.replace(/^(?=.)/gm, '  ');

/**
 * The HTML of an element's story. In `parameters.markup`, `children` is the HTML in the element, and `around` is a
 * function that puts the element's HTML into more.
 */
export function markupOf({ component: tag, args, parameters }) {
  const { children, around = (element) => element } = parameters.markup ?? {};
  const { attributes, styles } = sortArgs(tag, args);
  const style = styles.filter(isSet).map(([name, value]) => `${name}: ${value}`);
  const words = [...attributes, ['style', style.join('; ') || null]]
    .filter(isSet)
    .map(([name, text]) => (text ? `${name}="${escape(text)}"` : name));
  const line = `<${[tag, ...words].join(' ')}>`;
  const opening = line.length > LINE_LENGTH ? `<${tag}\n${indent(words.join('\n'))}\n>` : line;
  return around(`${opening}${children ? `\n${indent(children)}\n` : ''}</${tag}>`);
}

/** The statements that set the properties among the args, but for those that are at their defaults. */
function propertyScript({ component: tag, args }) {
  const untouched = document.createElement(tag);
  const properties = sortArgs(tag, args)
    .properties.filter(isSet)
    .filter(([name, value]) => value !== untouched[name]);
  if (!properties.length) return '';
  return [
    `const element = document.querySelector('${tag}');`,
    ...properties.map(([name, value]) => `element.${name} = ${JSON.stringify(value, null, 2)};`),
    ...(properties.some(([name]) => READ_BY_A_LOAD.includes(name)) ? ['element.load();'] : []),
  ].join('\n');
}

/** What "Show code" holds: the markup, and a script with `parameters.markup.setUp`, the properties and its `script`. */
export function sourceOf(story) {
  const { setUp, script: actions } = story.parameters.markup ?? {};
  const script = [setUp, propertyScript(story), actions].filter(Boolean).join('\n\n');
  return markupOf(story) + (script && `\n\n<script type="module">\n${indent(script)}\n</script>`);
}
