// Reads the sound of a file for its peaks, a few seconds at a time.
import { openMp3, type Mp3File, type Piece } from '../probe/mp3/mp3-file.js';
import { readLayout } from '../sound/containers/index.js';
import type { SoundSource } from '../sound/io/byte-source.js';
import { SoundInput } from '../sound/io/sound-input.js';
import { joinBytes } from '../util/bytes.js';
import type { Batch, Window } from './messages.js';
import type { Subject } from './subject.js';

const SOUND_TYPES: readonly unknown[] = ['audio/wav', 'audio/aiff', 'audio/basic'];
const SOUND_BATCH_BYTES = 512 * 1024;
const MP3_BATCH_SECONDS = 15;
/** A frame of MP3 may keep its data in so many before it. */
const PRE_ROLL_FRAMES = 12;

/** Gives nothing where there is no sound that can be decoded. */
export async function openBatches(subject: Subject, window: Window): Promise<AsyncIterable<Batch> | undefined> {
  const { resource, info, signal } = subject;
  await resource.openRandomAccess(signal);
  if (SOUND_TYPES.includes(info.type?.type)) return soundBatches(subject, window);
  const mp3 = info.type?.type === 'audio/mpeg' && (await openMp3(resource));
  return mp3 ? mp3Batches(mp3, window, signal) : (await import('./track-batches.js')).trackBatches(subject, window);
}

async function* soundBatches({ resource, signal }: Subject, window: Window): AsyncGenerator<Batch> {
  const input = new SoundInput(resource.reader(signal) as unknown as SoundSource);
  const { format, start, length } = await readLayout(input);
  const inBlocks = (bytes: number): number => Math.floor(bytes / format.blockSize) * format.blockSize;
  const step = inBlocks(SOUND_BATCH_BYTES) || format.blockSize;
  for (let at = inBlocks(format.getBytesFromTime(window.start)); at < length; at += step) {
    const time = format.getTimeFromBytes(at);
    if (time >= window.end) return;
    const bytes = (await input.peek(Math.min(step, length - at), start + at)).slice();
    yield { type: 'sound', time, format: { ...format }, bytes };
  }
}

/** `decodeAudioData()` is several times as quick as WebCodecs is frame by frame, and every browser has it. */
async function* mp3Batches(file: Mp3File, window: Window, signal: AbortSignal): AsyncGenerator<Batch> {
  const { sampleRate, samples } = file.format;
  const context = new OfflineAudioContext(1, 1, sampleRate);
  let preRoll: readonly Uint8Array[] = [];

  async function decode({ frame, frames }: Piece): Promise<Batch> {
    const bytes = joinBytes([...preRoll, ...frames]);
    preRoll = frames.slice(-PRE_ROLL_FRAMES);
    const sound = await context.decodeAudioData(bytes.buffer);
    // A decoder may leave out frames at the start that it lacks the data for.
    const skipped = Math.max(0, sound.length - frames.length * samples);
    const channels = Array.from({ length: sound.numberOfChannels }, (_, index) =>
      sound.getChannelData(index).subarray(skipped),
    );
    const end = (frame + frames.length) * file.frameSeconds - file.delay;
    return { type: 'samples', time: end - (sound.length - skipped) / sampleRate, sampleRate, channels };
  }

  const frameOf = (time: number): number => Math.floor((time + file.delay) / file.frameSeconds);
  const first = frameOf(window.start) - PRE_ROLL_FRAMES;
  let place = await file.locate(first, signal);
  // An estimate would put the sound in the wrong place.
  if (place.isEstimate) place = await file.locate(0, signal);
  let bytesPerFrame = file.format.size;
  let decoding: Promise<Batch> | undefined;
  while (place.frame <= frameOf(window.end)) {
    const piece = await file.read(place, Math.ceil((MP3_BATCH_SECONDS / file.frameSeconds) * bytesPerFrame), signal);
    if (!piece) break;
    place = piece.next;
    bytesPerFrame = (place.position - piece.position) / piece.frames.length;
    if (place.frame <= first) continue;
    // The next is decoded while this one is handed on.
    const previous = decoding;
    decoding = decode(piece);
    void Promise.allSettled([decoding]);
    if (previous) yield await previous;
  }
  if (decoding) yield await decoding;
}
