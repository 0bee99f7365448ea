import manifest from '../../custom-elements.json';

/** The declarations of the manifest, by tag. */
export const ELEMENTS = Object.fromEntries(
  manifest.modules.flatMap(({ declarations }) => declarations).map((element) => [element.tagName, element]),
);

/** The text of an attribute for the value of its arg, or `null` for no attribute. */
function attributeText({ type }, value) {
  if (value === true) return '';
  if (value === '') return type.text.includes('boolean') ? '' : null;
  return value === false || value === undefined || value === null ? null : String(value);
}

/** Sorts args into the three ways in which an element takes them, each a list of names and values. */
export function sortArgs(tag, args) {
  const sorted = { attributes: [], styles: [], properties: [] };
  for (const [name, value] of Object.entries(args)) {
    const attribute = ELEMENTS[tag].attributes.find((attribute) => attribute.name === name);
    if (attribute) sorted.attributes.push([name, attributeText(attribute, value)]);
    else if (name.startsWith('--')) sorted.styles.push([name, value || null]);
    else sorted.properties.push([name, value]);
  }
  return sorted;
}
