import type { Backend } from '../player/backend.js';
import { matchesHints, type Hints } from './hints.js';

type Implementation = Pick<Backend, 'open'>;

/** Describes a built-in backend. Its own `types` and `extensions` are those that it probably plays. */
export interface BackendTable extends Hints {
  readonly name: string;
  /** What it may play, once the browser has had its try. */
  readonly maybe?: Hints;
  /** Also takes a turn at any file whose bytes have not been seen, or cannot be. */
  readonly triesUnseen?: boolean;
  load(): Promise<Implementation>;
}

/** A backend that judges by its table, and whose code loads with the first file that needs it. */
export function lazyBackend(table: BackendTable): Backend {
  let implementation: Implementation | undefined;
  return {
    name: table.name,
    priority: -1,
    canPlay(source): CanPlayTypeResult {
      if (matchesHints(source, table)) return 'probably';
      if (table.maybe && matchesHints(source, table.maybe)) return 'maybe';
      const isUnseen = !source.head && !source.stream;
      return table.triesUnseen && isUnseen ? 'maybe' : '';
    },
    async open(context): ReturnType<Backend['open']> {
      implementation ??= await table.load();
      return implementation.open(context);
    },
  };
}
