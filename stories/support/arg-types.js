import { ELEMENTS } from './manifest.js';

const oneOf = (...options) => ({ control: { type: 'select' }, options });
const words = (text) => oneOf(...text.split(' '));
const range = (min, max, step) => ({ control: { type: 'range', min, max, step } });
const NO_CONTROL = { control: { disable: true } };

/** The controls that do not follow from a type in the manifest. */
const CONTROLS = {
  action: words(
    'play stop rewind fast-forward step-back step-forward mute captions settings pip fullscreen remote live next previous',
  ),
  codec: words(
    'pcm-s16 pcm-s24 pcm-s32 pcm-f32 pcm-f64 pcm-u8 pcm-s8 ulaw alaw ima-adpcm ms-adpcm g721 g723-24 g723-40',
  ),
  container: words('wav aiff au'),
  controls: oneOf(true, 'step', 'volume', 'overlay', 'none'),
  crossorigin: words('anonymous use-credentials'),
  keys: words('editor none'),
  preload: words('none metadata auto'),
  show: words('elapsed remaining duration timecode frame'),
  'media-ctrl-info show': words('title artist album artwork'),
  volume: range(0, 1, 0.05),
  playbackRate: range(0.25, 4, 0.25),
  defaultPlaybackRate: oneOf(0.25, 0.5, 1, 1.5, 2, 4),
  // An arg cannot hold an element or a stream.
  media: NO_CONTROL,
  srcObject: NO_CONTROL,
  // It would fight the arg `muted` for the same attribute.
  defaultMuted: NO_CONTROL,
};

/** Storybook checks the args in an address against this type, and picks a control by it. */
function argType({ type }) {
  const name = ['string', 'number', 'boolean'].find((name) => type.text.split(' | ').includes(name));
  return name ? { name } : { name: 'object', value: {} };
}

function input(entry, tag) {
  const control = CONTROLS[`${tag} ${entry.name}`] ?? CONTROLS[entry.name];
  return control?.options ? control : { type: argType(entry), ...control };
}

function describeAttribute({ name, fieldName = name, description }) {
  return fieldName === name ? description : `${description} The property is \`${fieldName}\`.`;
}

function signature({ parameters = [], return: result }) {
  const list = parameters.map(({ name, optional, type, default: fallback }) => {
    return `${name}${optional ? '?' : ''}: ${type.text}${fallback ? ` = ${fallback}` : ''}`;
  });
  return `(${list.join(', ')}) => ${result.type.text}`;
}

function row(category, { name, description, type, default: fallback }, more) {
  const summary = type?.text.replace(/ \| undefined$/, '');
  const table = { category, type: { summary }, defaultValue: { summary: fallback } };
  return { name, description, table, ...more };
}

/** The rows of an element's table. Only what an arg can set has a control. */
export function argTypesOf(tag) {
  const {
    attributes,
    members,
    events = [],
    slots = [],
    cssProperties = [],
    cssParts = [],
    cssStates = [],
  } = ELEMENTS[tag];
  const fields = members.filter(({ kind, attribute }) => kind === 'field' && !attribute);
  const methods = members
    .filter(({ kind }) => kind === 'method')
    .map((method) => ({ ...method, name: `${method.name}()`, type: { text: signature(method) } }));
  const settable = (category, entries, control = input) =>
    entries.map((entry) => [entry.name, row(category, entry, control(entry, tag))]);
  // The key has the category, as a part or a slot may share its name with an attribute.
  const listed = (category, entries) =>
    entries.map((entry) => [`${category}: ${entry.name}`, row(category, entry, NO_CONTROL)]);

  return Object.fromEntries([
    ...settable(
      'attributes',
      attributes.map((entry) => ({ ...entry, description: describeAttribute(entry) })),
    ),
    ...settable(
      'properties',
      fields.filter(({ readonly }) => !readonly),
    ),
    ...settable('CSS custom properties', cssProperties, () => ({ type: { name: 'string' } })),
    ...listed(
      'read-only properties',
      fields.filter(({ readonly }) => readonly),
    ),
    ...listed('methods', methods),
    ...listed('events', events),
    ...listed(
      'slots',
      slots.map((slot) => ({ ...slot, name: slot.name || '(default)' })),
    ),
    ...listed('CSS parts', cssParts),
    ...listed('CSS states', cssStates),
  ]);
}
