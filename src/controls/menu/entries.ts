// What the pages of the menu are made of.
import type { Controllable } from '../controllable.js';
import type { Labels } from '../labels/labels.js';
import type { LATER_LABELS } from '../labels/later-labels.js';
import type { Action } from './actions.js';

/** One of the choices of a setting. */
export interface Item {
  readonly label: string;
  readonly detail?: string;
  readonly checked: boolean;
  choose(): void;
}

/** A line with a value, which opens a page. */
export interface Section {
  readonly heading: string;
  /** By default, the label of the item that is checked. */
  readonly value?: string;
  /** Its items are short, and stand side by side on a touch screen. */
  readonly isCompact?: boolean;
  readonly items: readonly Entry[];
}

export type Entry = Item | Section | Action;

/** What a section is made from. */
export interface Setting {
  readonly media: Controllable;
  readonly labels: Labels & typeof LATER_LABELS;
  readonly language: string;
}

const labelOf = (entry: Entry): string | null => ('items' in entry ? entry.heading : entry.label);

export const checkedIn = (entries: readonly Entry[]): Item | undefined =>
  entries.find((entry): entry is Item => 'checked' in entry && entry.checked);

/** The entries by a key that stays the same when others come and go. Two may have the same label. */
export function byKey(entries: readonly Entry[]): Map<string, Entry> {
  const counts = new Map<string | null, number>();
  return new Map(
    entries.map((entry) => {
      const label = labelOf(entry);
      counts.set(label, (counts.get(label) ?? 0) + 1);
      return [`${counts.get(label)} ${label}`, entry];
    }),
  );
}
