import type { CSSResult } from 'lit';

/** Adds the styles of a part that has loaded later to the shadow tree that `node` is in. */
export function adopt(node: Node, { styleSheet }: CSSResult): void {
  const sheets = (node.getRootNode() as ShadowRoot).adoptedStyleSheets;
  if (styleSheet && !sheets.includes(styleSheet)) sheets.push(styleSheet);
}
