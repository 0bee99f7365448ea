import { latin1 } from '../../util/bytes.js';
import { SOUND_INVFRMT, SoundError } from '../errors.js';
import type { SoundInput } from '../io/sound-input.js';
import { aiff } from './aiff.js';
import { au } from './au.js';
import type { Container, Layout } from './container.js';
import { wave } from './wave.js';

export const CONTAINERS = { wav: wave, aiff, au };

export type SoundContainer = keyof typeof CONTAINERS;

/** Enough bytes to match any container's signature. */
const HEAD_SIZE = 12;
const ID3_HEADER_SIZE = 10;

export function assertContainer(name: string): asserts name is SoundContainer {
  if (Object.hasOwn(CONTAINERS, name)) return;
  throw new SoundError(SOUND_INVFRMT, `There is no container "${name}". There are: wav, aiff, au.`);
}

/** Reads the header of whichever of the `candidates` the file is. The length is cut to what the file has. */
export async function readLayout(
  input: SoundInput,
  candidates: Container[] = Object.values(CONTAINERS),
): Promise<Layout> {
  input.position = 0;
  let head = await input.peek(HEAD_SIZE);
  if (!head.length) throw new SoundError(SOUND_INVFRMT, 'The file is empty.');
  if (head.length === HEAD_SIZE && latin1(head).startsWith('ID3')) {
    // Some taggers put ID3 before any file. Its size is syncsafe: seven bits per byte.
    const tagSize = head.subarray(6, ID3_HEADER_SIZE).reduce((size, byte) => size * 128 + (byte & 127), 0);
    input.position = ID3_HEADER_SIZE + tagSize;
    head = await input.peek(HEAD_SIZE);
  }
  const container = candidates.find(({ signature }) => signature.test(latin1(head)));
  if (!container) {
    const names = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(candidates.map(({ name }) => name));
    throw new SoundError(SOUND_INVFRMT, `This is not ${names}: it begins with ${JSON.stringify(latin1(head))}.`);
  }
  const { format, start, length } = await container.readHeader(input);
  return { format, start, length: Math.max(0, Math.min(length, input.size - start)) };
}
