import { latin1, viewOf } from '../../util/bytes.js';
import type { SoundInput } from '../io/sound-input.js';

/** A guard for damaged files. No real file has this many chunks before its samples. */
const MAX_CHUNKS = 4096;
/** Streaming writers mark an unknown size with 0, or with this value or more. */
const OPEN_SIZE = 0x7f000000;
const ALL_ONES = 0xffffffff;
/** Sample data misread as a chunk header nearly always gives a size above this. */
const MAX_LIKELY_SIZE = 2 ** 24;
const COMMON_IDS = ['data', 'fmt ', 'fact', 'LIST', 'SSND', 'COMM'];

type Peekable = Pick<SoundInput, 'size' | 'peek'>;

export interface Chunk {
  readonly id: string;
  readonly start: number;
  /** The caller may correct this; `chunksOf` finds the next chunk by it. */
  size: number;
}

const isId = (text: string): boolean => /^\w[ -~]{3}/.test(text);

/** Iterates over RIFF or IFF chunks to the end of the file. Ignores the outer size, which is often wrong. */
export async function* chunksOf(input: Peekable, position: number, little: boolean): AsyncGenerator<Chunk> {
  for (let count = 0; count < MAX_CHUNKS && position < input.size; count++) {
    const header = await input.peek(8, position);
    if (header.length < 8) return;
    const chunk = { id: latin1(header.subarray(0, 4)), start: position + 8, size: viewOf(header).getUint32(4, little) };
    yield chunk;
    position = chunk.start + chunk.size;
    // An odd size is followed by a pad byte, which some tools leave out and others do not zero.
    if (chunk.size % 2 === 1 && (await isPad(input, position))) position++;
  }
}

async function isPad(input: Peekable, position: number): Promise<boolean> {
  const text = latin1(await input.peek(5, position));
  if (COMMON_IDS.includes(text.slice(0, 4))) return false;
  return !isId(text) || isId(text.slice(1));
}

async function beginsChunk(input: SoundInput, position: number, little: boolean): Promise<boolean> {
  const header = await input.peek(8, position);
  if (header.length < 8 || !isId(latin1(header))) return false;
  return position + 8 + viewOf(header).getUint32(4, little) <= Math.min(input.size, position + MAX_LIKELY_SIZE);
}

/** The bytes that a chunk of samples holds, or `Infinity` if they run to the end of the file. */
export async function samplesLength(
  input: SoundInput,
  start: number,
  claimed: number,
  little: boolean,
): Promise<number> {
  if (claimed >= OPEN_SIZE) {
    const fileIsThatLong = input.size < Infinity && start + claimed <= input.size;
    return fileIsThatLong && claimed !== ALL_ONES ? claimed : Infinity;
  }
  if (claimed > 0) return claimed;
  // A size of 0 is true only if another chunk follows.
  return (await beginsChunk(input, start, little)) ? 0 : Infinity;
}
