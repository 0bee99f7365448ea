// Reads a file's audio in batches of a few seconds, for the peaks worker.
import { openMp3, PRE_ROLL_FRAMES, type Mp3File } from '../probe/mp3/mp3-file.js';
import { readLayout } from '../sound/containers/index.js';
import type { SoundSource } from '../sound/io/byte-source.js';
import { SoundInput } from '../sound/io/sound-input.js';
import { joinBytes } from '../util/bytes.js';
import type { Batch, PacketBatch, Window } from './messages.js';
import { hasAudioDecoder } from './quirks.js';
import type { Subject } from './subject.js';

const SOUND_TYPES: readonly unknown[] = ['audio/wav', 'audio/aiff', 'audio/basic'];
const BATCH_BYTES = 256 * 1024;

/** Undefined if there is no audio that can be decoded. */
export async function openBatches(subject: Subject, window: Window): Promise<AsyncIterable<Batch> | undefined> {
  const { resource, info, signal } = subject;
  await resource.openRandomAccess(signal);
  if (SOUND_TYPES.includes(info.type?.type)) return soundBatches(subject, window);
  const mp3 = info.type?.type === 'audio/mpeg' && (await openMp3(resource));
  if (!mp3) return (await import('./track-batches.js')).trackBatches(subject, window);
  const batches = mp3Batches(mp3, window, signal);
  if (hasAudioDecoder()) return batches;
  return (await import('./web-audio.js')).decodedByWebAudio(
    batches,
    (frames) => joinBytes(frames.map(({ data }) => data)).buffer,
  );
}

async function* soundBatches({ resource, signal }: Subject, window: Window): AsyncGenerator<Batch> {
  const input = new SoundInput(resource.reader(signal) as unknown as SoundSource);
  const { format, start, length } = await readLayout(input);
  const inBlocks = (bytes: number): number => Math.floor(bytes / format.blockSize) * format.blockSize;
  const step = inBlocks(BATCH_BYTES) || format.blockSize;
  for (let at = inBlocks(format.getBytesFromTime(window.start)); at < length; at += step) {
    const time = format.getTimeFromBytes(at);
    if (time >= window.end) return;
    const bytes = (await input.peek(Math.min(step, length - at), start + at)).slice();
    yield { type: 'sound', time, format: { ...format }, bytes };
  }
}

async function* mp3Batches(file: Mp3File, window: Window, signal: AbortSignal): AsyncGenerator<PacketBatch> {
  const config = { codec: 'mp3', sampleRate: file.format.sampleRate, numberOfChannels: file.format.channels };
  const frameOf = (time: number): number => Math.floor((time + file.delay) / file.frameSeconds);
  const first = frameOf(window.start) - PRE_ROLL_FRAMES;
  let place = await file.locate(first, signal);
  // An estimated offset would misplace the peaks, so read from the start.
  if (place.isEstimate) place = await file.locate(0, signal);
  while (place.frame <= frameOf(window.end)) {
    const piece = await file.read(place, BATCH_BYTES, signal);
    if (!piece) return;
    place = piece.next;
    if (place.frame <= first) continue;
    const timeOf = (index: number): number => (piece.frame + index) * file.frameSeconds - file.delay;
    const packets = piece.frames.map(({ length }, index) => ({ time: timeOf(index), size: length }));
    yield { type: 'packets', config, packets, bytes: joinBytes(piece.frames) };
  }
}
