import { readFileSync } from 'node:fs';

/** Writes the tags and attributes of the manifest as HTML custom data, from which VS Code completes them. */
export function customData(fileName) {
  return {
    name: 'custom-data',
    generateBundle() {
      const tags = JSON.parse(readFileSync('custom-elements.json', 'utf8'))
        .modules.flatMap(({ declarations }) => declarations)
        .map(({ tagName, description, attributes = [] }) => ({
          name: tagName,
          description,
          attributes: attributes.map(({ name, description, type }) => ({
            name,
            description,
            // VS Code's name for an attribute that takes no value.
            valueSet: type?.text.replace(' | undefined', '') === 'boolean' ? 'v' : undefined,
          })),
        }));
      this.emitFile({ type: 'asset', fileName, source: JSON.stringify({ version: 1.1, tags }, null, 2) });
    },
  };
}
