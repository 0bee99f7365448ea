import { html } from 'lit';
import { Directive, directive } from 'lit/directive.js';
import { emitTransformCode, useEffect } from 'storybook/preview-api';
import { sortArgs } from './manifest.js';
import { markupOf, sourceOf } from './source.js';

function applyArgs(element, args) {
  const { attributes, styles, properties } = sortArgs(element.localName, args);
  for (const [name, text] of attributes) {
    if (text === null) element.removeAttribute(name);
    else element.setAttribute(name, text);
  }
  for (const [name, value] of styles) element.style.setProperty(name, value);
  for (const [name, value] of properties) element[name] = value;
}

function changedArgs(before, now) {
  const names = Object.keys({ ...before, ...now });
  const changed = names.filter((name) => JSON.stringify(before[name]) !== JSON.stringify(now[name]));
  return Object.fromEntries(changed.map((name) => [name, now[name]]));
}

/** Builds the story once, and then writes only the args that change, so that the media and the viewer's choices stay. */
class ElementStory extends Directive {
  #root = document.createElement('div');
  #element;
  #args;

  render(story) {
    if (this.#element) this.#change(changedArgs(this.#args, story.args));
    else this.#build(story);
    this.#args = { ...story.args };
    return this.#root;
  }

  #build(story) {
    this.#root.innerHTML = markupOf(story);
    this.#element = this.#root.querySelector(story.component);
    Object.assign(this.#element, Object.fromEntries(sortArgs(story.component, story.args).properties));
  }

  #change(args) {
    applyArgs(this.#element, args);
    // The load that `autoplay` acts on is over by the time that a visitor ticks it.
    if (args.autoplay) this.#element.play();
  }
}

const elementStory = directive(ElementStory);

/** The Code tab drops what is emitted while it changes story, and then shows this, which would be the story's object. */
export function setOriginalSource(story) {
  const { component, parameters, initialArgs, argTypes } = story;
  if (component)
    parameters.docs.source = { ...parameters.docs.source, originalSource: sourceOf({ ...story, args: initialArgs }) };
  return argTypes;
}

/** Renders the element that a story names as its `component`. */
export function renderElement(args, story) {
  // This brings "Show code" up to date. An effect would wait for the timeline's animation, for up to five seconds.
  const emit = () => emitTransformCode(sourceOf(story), story);
  emit();
  // For a story that is opened again with the args that a visitor has changed.
  useEffect(() => void emit(), []);
  return html`${elementStory({ ...story, args })}`;
}
