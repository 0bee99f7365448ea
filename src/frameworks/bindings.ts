// These declare the tags. Only types are imported from this file, so no bundle has it.
import '../controls.js';
import '../recorder.js';
import type { TAGS } from './tags.js';

export type Elements = Pick<HTMLElementTagNameMap, Tag>;

export type Tag = keyof typeof TAGS;
type Facts<T extends Tag> = (typeof TAGS)[T];

/** A bound value may also be `null` or `false`, which unsets it. */
type Bound<T extends Tag, Name> = Elements[T][Name & keyof Elements[T]] | null | false;

export type Properties<T extends Tag> = { [Name in Facts<T>['properties'][number]]?: Bound<T, Name> };

/** The attributes that are spelled unlike their properties. */
export type Attributes<T extends Tag> = {
  -readonly [Name in keyof Facts<T>['attributes']]?: Bound<T, Facts<T>['attributes'][Name]> | string;
};

export type EventOf<T extends Tag, Name> = HTMLElementEventMap[Name & keyof HTMLElementEventMap] & {
  readonly currentTarget: Elements[T];
};

/** From the name of a handler, such as `onMediaStop`, to that of its event. */
export type EventNames<T extends Tag> = Facts<T>['events'];

/** The events of a tag, by their own names. */
export type Events<T extends Tag> = {
  [Name in EventNames<T>[keyof EventNames<T>] & string]: EventOf<T, Name>;
};
