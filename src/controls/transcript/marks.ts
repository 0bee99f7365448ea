// Wraps search matches in `<mark>`. The highlight API needs no elements, but a highlight cannot be a CSS part.
import { rangesOf } from './fold.js';

/** The text nodes of what is said, and so not those of the speakers' names. */
function textNodesOf(node: Node, found: Text[] = []): Text[] {
  for (let child = node.firstChild; child; child = child.nextSibling) {
    if (child.nodeType === Node.TEXT_NODE) found.push(child as Text);
    else if ((child as Partial<Element>).part?.contains('speaker') === false) textNodesOf(child, found);
  }
  return found;
}

export const textOf = (line: HTMLElement): string =>
  textNodesOf(line)
    .map(({ data }) => data)
    .join('');

/** Marks the matches of a folded query. Returns the marks of each, which are several if it spans tags. */
export function mark(line: HTMLElement, query: string): HTMLElement[][] {
  const text = textOf(line);
  const ranges = rangesOf(query, text);
  const marks = ranges.map((): HTMLElement[] => []);
  let offset = 0;
  for (const node of textNodesOf(line)) {
    const { data } = node;
    const pieces: (string | HTMLElement)[] = [];
    let done = 0;
    for (const [hit, [start, end]] of ranges.entries()) {
      const [from, to] = [Math.max(done, start - offset), Math.min(data.length, end - offset)];
      if (from >= to) continue;
      const element = Object.assign(document.createElement('mark'), { textContent: data.slice(from, to) });
      element.setAttribute('part', 'match');
      marks[hit]!.push(element);
      pieces.push(data.slice(done, from), element);
      done = to;
    }
    if (done) node.replaceWith(...pieces.filter(Boolean), data.slice(done));
    offset += data.length;
  }
  return marks;
}

export function unmark(line: HTMLElement, marks: readonly HTMLElement[][]): void {
  for (const element of marks.flat()) element.replaceWith(element.firstChild!);
  line.normalize();
}
