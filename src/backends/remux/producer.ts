import type { Producer, Route } from '../../mse/producer.js';
import { isMediaCtrlError, MediaCtrlError, messageOf } from '../../util/errors.js';

const LEAD_SECONDS = 8;
/** Feeds all tracks in parallel. */
export function routesProducer(routes: readonly Route[], duration: number): Producer {
  return {
    duration,
    types: routes.map(({ type }) => type),
    lead: LEAD_SECONDS,
    async produce(from, bufferWriters, signal): Promise<number> {
      // There is a writer for each of `types`.
      const feeds = bufferWriters.map((bufferWriter, index) =>
        routes[index]!.feed(from, bufferWriter, signal).finally(bufferWriter.finish),
      );
      try {
        return Math.max(...(await Promise.all(feeds)));
      } catch (thrown) {
        throw explain(thrown);
      }
    },
  };
}

function explain(cause: unknown): MediaCtrlError {
  if (isMediaCtrlError(cause)) return cause;
  return new MediaCtrlError('decode', `The media is damaged. ${messageOf(cause)}`, { cause });
}
