import { NO_BYTES } from '../../util/bytes.js';
import type { Delivery } from './copier.js';
import { parseOrderCounts, TRACE_MARKS } from './display-order.js';
import type { Engine } from './engine.js';
import type { Entry } from './entry.js';
import { copyOptions, parsePackets } from './packets.js';
import type { Facts, AudioStream } from './probe.js';
import { decodeOptions, type Piece } from './audio-output.js';

/** The last frames may lie a little beyond the length that the file states. */
const LAST_PIECE_SLACK_SECONDS = 0.5;
const PARTS = ['list', 'bytes', 'header', 'next'] as const;

/** What a job does with one track: list its packets, copy them, also log their POCs, or decode that audio stream. */
export interface Task {
  readonly index: number;
  readonly work: 'list' | 'copy' | 'copy-and-trace' | AudioStream;
}

/** For a track that was decoded, `bytes` has the samples. */
export interface Outcome extends Delivery {
  /** The track has more after this piece. */
  readonly goesOn: boolean;
}

const fileOf = (index: number, part: (typeof PARTS)[number]): string => `/${part}-${index}`;
const isCopy = ({ work }: Task): boolean => work === 'copy' || work === 'copy-and-trace';

function outputsFor(task: Task, piece: Piece, origin: number, until: number): string[] {
  const { index, work } = task;
  if (typeof work === 'object') return [`${decodeOptions(work, piece, origin)} ${fileOf(index, 'bytes')}`];
  const trace = work === 'copy-and-trace' ? '-bsf:v trace_headers' : '';
  const list = `${copyOptions(index, until)} ${trace} -f framecrc ${fileOf(index, 'list')}`;
  return isCopy(task) ? [list, `${copyOptions(index, until)} -f data ${fileOf(index, 'bytes')}`] : [list];
}

/** Lists the first packet after the piece, if there is one. */
function lookAheadFor({ index }: Task, until: number): string {
  return `${copyOptions(index, Infinity)} -ss ${until.toFixed(6)} -frames 1 -f framecrc ${fileOf(index, 'next')}`;
}

/** Runs all tasks in one job, so that the file is read once. Returns the outcome for each track, by its index. */
export async function runPiece(
  { engine, facts, entry, signal }: { engine: Engine; facts: Facts; entry: Entry; signal: AbortSignal },
  piece: Piece,
  tasks: readonly Task[],
): Promise<Map<number, Outcome>> {
  const headers = tasks.filter(isCopy).map(({ index }) => `-dump_attachment:${index} ${fileOf(index, 'header')}`);
  const until = facts.origin + piece.end + (piece.end < facts.duration ? 0 : LAST_PIECE_SLACK_SECONDS);
  // The look-aheads go first: ffmpeg honours `-frames` only once all earlier outputs have ended, and reads on until then.
  const options = [
    ...tasks.map((task) => lookAheadFor(task, until)),
    ...tasks.flatMap((task) => outputsFor(task, piece, facts.origin, until)),
  ];
  const outputs = tasks.flatMap(({ index }) => PARTS.map((part) => fileOf(index, part)));
  const job = entry.job(headers.join(' '), options.join(' '), { outputs, logMarks: TRACE_MARKS });
  const { files, log } = await engine.run(() => job, { signal });
  return new Map(
    tasks.map(({ index, work }) => {
      const [list, bytes = NO_BYTES, header = NO_BYTES, next] = files.splice(0, PARTS.length);
      const packets = parsePackets(list, facts, index);
      const counts = work === 'copy-and-trace' ? parseOrderCounts(log) : undefined;
      return [index, { packets, bytes, header, counts, goesOn: parsePackets(next, facts, index).length > 0 }];
    }),
  );
}
