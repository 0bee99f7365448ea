import { codecsIn, matchesHints, type Hints } from '../io/hints.js';
import { sourceOfType } from '../io/source.js';
import type { Backend } from '../player/backend.js';
import type { Demuxer } from '../probe/plan.js';

type Implementation = Pick<Backend, 'open'> & { preload?(): void };

/** Describes a built-in backend. Its own `types` and `extensions` are those that it probably plays. */
export interface BackendTable extends Hints {
  readonly name: string;
  readonly demuxer?: Demuxer;
  /** What it may play, once the browser has had its try. */
  readonly maybe?: Hints;
  /** Also takes a turn at any file whose bytes have not been seen, or cannot be. */
  readonly triesUnseen?: boolean;
  /** The codecs that it brings decoders for, as the `codecs` parameter of a type names them. */
  readonly decodes?: readonly string[];
  load(): Promise<Implementation>;
}

function browserDecodes(codec: string): boolean {
  const video = document.createElement('video');
  return ['mp4', 'webm'].some((container) => video.canPlayType(`video/${container};codecs="${codec}"`));
}

/** A backend that judges by its table, and whose code loads with the first file that needs it. */
export function lazyBackend(table: BackendTable): Backend {
  return {
    name: table.name,
    priority: -1,
    demuxer: table.demuxer,
    load: table.load,
    canPlay(source): CanPlayTypeResult {
      if (matchesHints(source, table)) return 'probably';
      if (table.maybe && matchesHints(source, table.maybe)) return 'maybe';
      const isUnseen = !source.head && !source.stream;
      return table.triesUnseen && isUnseen ? 'maybe' : '';
    },
    canPlayType(type): CanPlayTypeResult {
      const source = sourceOfType(type);
      const isListed = matchesHints(source, table) || (!!table.maybe && matchesHints(source, table.maybe));
      if (!isListed) return '';
      const codecs = codecsIn(type);
      if (!codecs.length) return 'maybe';
      return codecs.every((codec) => table.decodes?.includes(codec) || browserDecodes(codec)) ? 'probably' : '';
    },
    async open(context): ReturnType<Backend['open']> {
      const implementation = await table.load();
      // An engine that is made after the abort would never hear of it, and never be destroyed.
      context.signal.throwIfAborted();
      return implementation.open(context);
    },
  };
}
