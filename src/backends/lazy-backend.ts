import { codecsIn, matchesHints, type Hints } from '../io/hints.js';
import { sourceOfType } from '../io/source.js';
import type { Backend } from '../player/backend.js';
import type { Demuxer } from '../probe/plan.js';

type Implementation = Pick<Backend, 'open'> & { preload?(): void };

/** Describes a built-in backend. `canPlay` answers `probably` for its `types` and `extensions`. */
export interface BackendTable extends Hints {
  readonly name: string;
  readonly demuxer?: Demuxer;
  /** What `canPlay` answers `maybe` for, so that the browser tries first. */
  readonly maybe?: Hints;
  /** Also answer `maybe` for any file whose first bytes are not known. */
  readonly triesUnseen?: boolean;
  /** The codecs that it brings decoders for, as the `codecs` parameter of a type names them. */
  readonly decodes?: readonly string[];
  load(): Promise<Implementation>;
}

function browserDecodes(codec: string): boolean {
  const video = document.createElement('video');
  return ['mp4', 'webm'].some((container) => video.canPlayType(`video/${container};codecs="${codec}"`));
}

/** A backend that answers from its table, and loads its code with the first file that needs it. */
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
      // An engine created after the abort would miss the event, and never be destroyed.
      context.signal.throwIfAborted();
      return implementation.open(context);
    },
  };
}
