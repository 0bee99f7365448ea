import type { Footage, Frame } from '../../frames/frame-source.js';
import { DecodingRun, type Subject } from './decoding-run.js';
import type { Engine } from './engine.js';

/** The frames of a video. A run keeps its engine for as long as it is open, so single frames come from the other. */
export function footageOf(subject: Subject, engines: { forRuns: Engine; forJobs: Engine }): Footage {
  const { index } = subject;
  return {
    cheapTimeAt: async (time) => (await index.groupAt(time)).key.time,
    cheapTimeAfter: (time) => index.keyAfter(time),
    readFrom: (time, isHurried) => new DecodingRun(engines.forRuns, subject, time, { isHurried }),
    frameAt(time): Promise<Frame | undefined> {
      const run = new DecodingRun(engines.forJobs, subject, time, { isForOne: true });
      return run.next().finally(() => run.close());
    },
  };
}
