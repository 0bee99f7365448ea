// The two tags draw with plain DOM calls: Lit's template engine would take a sixth of the bytes that an MP4 may cost.

export type Attributes = Record<string, string | number | boolean | null | undefined>;

/** Writes only what differs. `false`, `null` and `undefined` remove an attribute. */
export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    const text = value === true ? '' : `${value}`;
    if ((value ?? false) === false) element.removeAttribute(name);
    // A strict content security policy forbids the attribute, but not the property.
    else if (name === 'style') (element as HTMLElement).style.cssText = text;
    else if (element.getAttribute(name) !== text) element.setAttribute(name, text);
  }
}

export function make<Made extends Element = HTMLElement>(
  tag: string,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): Made {
  const element = document.createElementNS(
    `http://www.w3.org/${/svg|path/.test(tag) ? '2000/svg' : '1999/xhtml'}`,
    tag,
  );
  setAttributes(element, attributes);
  element.append(...children);
  return element as Made;
}

/** Leaves equal text alone, so that neither layout nor a screen reader is stirred. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** The nearest element that an event has passed through and that matches. */
export function onPath(event: Event, selector: string): Element | undefined {
  return event.composedPath().find((node): node is Element => node instanceof Element && node.matches(selector));
}

export function partOf<Found extends Element = HTMLElement>(root: ParentNode, name: string): Found {
  return root.querySelector(`[part~=${name}]`)!;
}
