import { joinBytes } from '../util/bytes.js';
import { createCodec, Encoder } from './codecs/index.js';
import { assertContainer, CONTAINERS, readLayout, type SoundContainer } from './containers/index.js';
import { SOUND_INVFRMT, SOUND_MEMERR, SoundError, toSoundError } from './errors.js';
import { framesIn, SoundFormat, type SoundCodec } from './format.js';
import type { SoundSource } from './io/byte-source.js';
import { SoundInput } from './io/sound-input.js';
import { silence } from './samples.js';

/** 1 GiB as floats: 50 minutes of a CD. */
const MAX_DECODED_SAMPLES = 2 ** 28;
const READ_SIZE = 4 * 2 ** 20;

export interface Sound {
  sampleRate: number;
  channelData: Float32Array[];
}

/** Decodes a WAV, AIFF or AU file. Rejects with a `SoundError`. */
export async function decodeSound(source: SoundSource): Promise<Sound & { format: SoundFormat }> {
  const input = new SoundInput(source);
  try {
    const { format, start, length } = await readLayout(input);
    input.position = start;
    const bytes = await readSamples(input, format, length);
    const channelData = silence(format.channels, framesIn(format, bytes.length));
    createCodec(format).decode(bytes, channelData);
    return { sampleRate: format.sampleRate, channelData, format };
  } catch (error) {
    throw toSoundError(error);
  } finally {
    input.close();
  }
}

async function readSamples(input: SoundInput, format: SoundFormat, length: number): Promise<Uint8Array> {
  if (input.size < Infinity) {
    assertFits(format, length);
    return input.read(length);
  }
  // Only what arrives is counted, whatever the header claims.
  const start = input.position;
  const pieces: Uint8Array[] = [];
  let piece: Uint8Array;
  do {
    piece = await input.read(Math.min(READ_SIZE, start + length - input.position));
    pieces.push(piece);
    input.forgetPassed();
    assertFits(format, input.position - start);
  } while (piece.length === READ_SIZE);
  return joinBytes(pieces);
}

function assertFits(format: SoundFormat, bytes: number): void {
  if (framesIn(format, bytes) * format.channels <= MAX_DECODED_SAMPLES) return;
  throw new SoundError(SOUND_MEMERR, 'Decoded, this file would be over the limit of 1 GiB. Play it as a stream.');
}

/** Encodes a file. Samples beyond ±1 are clipped, except as floats. Rejects with a `SoundError`. */
// eslint-disable-next-line @typescript-eslint/require-await -- bad input is to reject, not to throw
export async function encodeSound(
  sound: Sound,
  { container: name = 'wav', codec = 'pcm-s16' }: { container?: SoundContainer; codec?: SoundCodec } = {},
): Promise<Uint8Array<ArrayBuffer>> {
  assertContainer(name);
  const container = CONTAINERS[name];
  const channels = Array.isArray(sound?.channelData) ? sound.channelData : [];
  const frames = channels[0]?.length;
  if (frames === undefined || channels.some((channel) => channel?.length !== frames)) {
    throw new SoundError(SOUND_INVFRMT, 'channelData must be an array of samples for each channel, all of one length.');
  }
  const format = container.storedFormat(
    new SoundFormat({ codec, sampleRate: sound.sampleRate, channels: channels.length }),
  );
  if (format.getBytesFromTime(frames / format.sampleRate) > container.maxLength) {
    throw new SoundError(SOUND_MEMERR, `This is more sound than a ${container.name} file can hold.`);
  }
  const samples = channels.map((channel) => (channel instanceof Float32Array ? channel : Float32Array.from(channel)));
  const bytes = new Encoder(format).push(samples, true);
  const pad = new Uint8Array(container.padded ? bytes.length % 2 : 0);
  return joinBytes([container.writeHeader(format, bytes.length, frames), bytes, pad]);
}
