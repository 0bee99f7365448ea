import { SOUND_INVFRMT, SoundError } from '../errors.js';
import type { SoundInput } from '../io/sound-input.js';
import { aiff } from './aiff.js';
import { au } from './au.js';
import type { Container, Layout } from './container.js';
import { latin1 } from './fields.js';
import { wave } from './wave.js';

export const CONTAINERS = { wav: wave, aiff, au };

export type SoundContainer = keyof typeof CONTAINERS;

export function containerNamed(name: string): Container {
  if (Object.hasOwn(CONTAINERS, name)) return CONTAINERS[name as SoundContainer];
  throw new SoundError(SOUND_INVFRMT, `There is no container "${name}". There are: wav, aiff, au.`);
}

/** Reads the header of whichever of the `candidates` the file is. The length is cut to what the file has. */
export async function readLayout(
  input: SoundInput,
  candidates: Container[] = Object.values(CONTAINERS),
): Promise<Layout> {
  input.position = 0;
  let head = await input.peek(12);
  if (!head.length) throw new SoundError(SOUND_INVFRMT, 'The file is empty.');
  if (head.length === 12 && latin1(head).startsWith('ID3')) {
    // Some taggers put ID3 before any file. Its size has seven bits to a byte.
    input.position = 10 + head.subarray(6, 10).reduce((size, byte) => size * 128 + (byte & 127), 0);
    head = await input.peek(12);
  }
  const container = candidates.find(({ signature }) => signature.test(latin1(head)));
  if (!container) {
    const names = candidates
      .map(({ name }) => name)
      .join(', ')
      .replace(/, (\w+)$/, ' or $1');
    throw new SoundError(SOUND_INVFRMT, `This is not ${names}: it begins with ${JSON.stringify(latin1(head))}.`);
  }
  const { format, start, length } = await container.readHeader(input);
  return { format, start, length: Math.max(0, Math.min(length, input.size - start)) };
}
