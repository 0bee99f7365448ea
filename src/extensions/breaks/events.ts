import type { Break, BreakEndReason, BreakMedia, MediaBreakEndEvent, MediaBreakStartEvent } from '../../core.js';

const create = <Fields extends object>(type: string, fields: Fields): Event & Fields =>
  Object.assign(new Event(type, { bubbles: true, composed: true }), fields);

export const breakStartEvent = (entry: Break, media: BreakMedia): MediaBreakStartEvent =>
  create('media-breakstart', { break: entry, media });

export const breakEndEvent = (entry: Break, reason: BreakEndReason): MediaBreakEndEvent =>
  create('media-breakend', { break: entry, reason });
