// A constructed style sheet works only in its own document, and a shadow root that moves to another loses its sheets.
import type { CSSResultOrNative, ReactiveElement } from 'lit';

export interface Style {
  readonly cssText: string;
  /** For the document that the kit was loaded in. */
  readonly styleSheet?: CSSStyleSheet;
}

const sheetsByRoot = new WeakMap<ShadowRoot, Map<Style, CSSStyleSheet | undefined>>();

/** Adds a style to the shadow root of `node`, unless it is there already. Returns its sheet. */
export function adopt(node: Node, style: Style): CSSStyleSheet | undefined {
  const root = node.getRootNode() as ShadowRoot;
  const view = root.ownerDocument.defaultView;
  const sheets = sheetsByRoot.get(root) ?? new Map<Style, CSSStyleSheet | undefined>();
  let sheet = sheets.get(style);
  if (view && !root.adoptedStyleSheets.includes(sheet!)) {
    sheet = (view === window && style.styleSheet) || new view.CSSStyleSheet();
    if (sheet !== style.styleSheet) sheet.replaceSync(style.cssText);
    root.adoptedStyleSheets.push(sheet);
  }
  sheetsByRoot.set(root, sheets.set(style, sheet));
  return sheet;
}

const toStyle = (style: CSSResultOrNative): Style =>
  'cssText' in style ? style : { cssText: Array.from(style.cssRules, ({ cssText }) => cssText).join('') };

/** For `adoptedCallback`. Creates the shadow root if need be, as Lit would give it the old document's sheets. */
export function adoptAgain(host: ReactiveElement): void {
  const { elementStyles, shadowRootOptions } = host.constructor as typeof ReactiveElement;
  const root = (host.renderRoot as ShadowRoot | undefined) ?? host.attachShadow(shadowRootOptions);
  if (root !== host.shadowRoot) return;
  Object.assign(host, { renderRoot: root });
  for (const style of [...elementStyles.map(toStyle), ...(sheetsByRoot.get(root)?.keys() ?? [])]) adopt(root, style);
}
