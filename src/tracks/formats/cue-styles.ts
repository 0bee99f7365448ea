// WebVTT `STYLE` blocks. The browser parses them, and the rules are rewritten to apply only to their own cues.

/** Prefixes of the properties that `::cue` allows. */
const PROPERTIES = [
  'color',
  'opacity',
  'visibility',
  'text-decoration',
  'text-shadow',
  'text-combine-upright',
  'text-wrap-mode',
  'background',
  'outline',
  'font',
  'line-height',
  'white-space',
  'ruby-position',
];
/** A value with any of these could fetch a resource, or hide something that does. */
const UNSAFE_WORDS = ['url(', 'src(', 'image(', 'image-set(', 'var(', 'env(', 'attr(', 'if(', '\\'];
/** Stands in for `::cue`, which Firefox does not parse with an argument. It matches every element. */
const MARK = ':not(cue)';

/** The rules of one file. They apply to a cue whose element has the `scope` as its `data-styles`. */
export interface CueStyles {
  readonly scope: string;
  readonly cssText: string;
}

const stylesOfCues = new WeakMap<VTTCue, CueStyles>();
let scopes = 0;

export const stylesOf = (cue: VTTCue): CueStyles | undefined => stylesOfCues.get(cue);

/** Gives the cues the `STYLE` blocks of `text`, which is their file or its header. */
export function attachStyles(cues: readonly VTTCue[], text: string): void {
  const [header = ''] = text.split('-->', 1);
  const blocks = header.replace(/\r\n?/g, '\n').split(/\n\s*\n/);
  const sheets = blocks.filter((block) => /^STYLE\s*\n/.test(block)).map((block) => block.slice('STYLE'.length));
  if (!sheets.length) return;
  const scope = `${++scopes}`;
  const styles = { scope, cssText: sheets.map((sheet) => rewrite(parse(sheet), scope)).join('') };
  for (const cue of cues) stylesOfCues.set(cue, styles);
}

function parse(css: string): CSSRuleList {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css.replace(/::cue\(/gi, `${MARK}:is(`).replace(/::cue(?![\w-])/gi, `${MARK}:where([part])`));
  return sheet.cssRules;
}

function rewrite(rules: CSSRuleList, scope: string): string {
  const root = `[part=cue][data-styles="${scope}"]`;
  const rewritten = Array.from(rules, (rule) => {
    if (rule instanceof CSSMediaRule) return `@media ${rule.conditionText}{${rewrite(rule.cssRules, scope)}}`;
    if (!(rule instanceof CSSStyleRule) || !rule.selectorText.includes(MARK)) return '';
    const { selectorText, style } = rule;
    return `${root}:is(${selectorText}),${root} :is(${selectorText}){${allowedIn(style)}}`;
  });
  return rewritten.join('');
}

function allowedIn(style: CSSStyleDeclaration): string {
  const declarations = Array.from(style, (name) => {
    const value = style.getPropertyValue(name);
    const isAllowed = PROPERTIES.some((allowed) => name === allowed || name.startsWith(`${allowed}-`));
    const isSafe = !UNSAFE_WORDS.some((word) => value.toLowerCase().includes(word));
    return isAllowed && isSafe ? `${name}:${value};` : '';
  });
  return declarations.join('');
}
