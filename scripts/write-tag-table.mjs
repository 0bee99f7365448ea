// Writes src/frameworks/tags.ts from the manifest. The React components and the JSX and Vue typings stand on it.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';

const TARGET = 'src/frameworks/tags.ts';
const capital = (word) => word[0].toUpperCase() + word.slice(1);
const COMPOUNDS = {
  statechanged: ['state', 'changed'],
  breakstart: ['break', 'start'],
  breakend: ['break', 'end'],
  choiceschange: ['choices', 'change'],
  propertychange: ['property', 'change'],
};
const wordsOf = (event) => event.split('-').flatMap((word) => COMPOUNDS[word] ?? word);
/** From `media-statechanged` to `onMediaStateChanged`. */
const handlerOf = (event) => `on${wordsOf(event).map(capital).join('')}`;

const tags = JSON.parse(readFileSync('custom-elements.json', 'utf8'))
  .modules.flatMap(({ declarations }) => declarations)
  .map(({ tagName, members, attributes, events = [] }) => [
    tagName,
    {
      properties: members
        .filter(({ kind, readonly }) => kind === 'field' && !readonly)
        .map(({ name }) => name)
        // A new `src` forgets the position, so it goes before `currentTime`.
        .sort((a, b) => (b === 'src') - (a === 'src')),
      attributes: Object.fromEntries(
        attributes
          .filter(({ name, fieldName }) => fieldName && name !== fieldName)
          .map(({ name, fieldName }) => [name, fieldName]),
      ),
      events: Object.fromEntries(events.map(({ name }) => [handlerOf(name), name])),
    },
  ]);

const code = `// Written by "npm run manifest".

/** For each tag: the properties that can be set, the attributes that are spelled otherwise, and the events. */
export const TAGS = ${JSON.stringify(Object.fromEntries(tags))} as const;
`;
writeFileSync(TARGET, await format(code, { ...(await resolveConfig(TARGET)), filepath: TARGET }));
