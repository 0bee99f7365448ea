// Decodes audio, and keeps only its peaks.
import { Decoder } from '../sound/codecs/index.js';
import { SoundFormat } from '../sound/format.js';
import type { PacketBatch, ToWorker, Window } from './messages.js';

const MICROSECONDS = 1e6;
/** Added to timestamps, as a decoder may discard samples before 0 as priming. */
const TIME_OFFSET_SECONDS = 60;

let range: Window;
let peaks: Float32Array;
let soundDecoder: Decoder | undefined;
let audioDecoder: AudioDecoder | undefined;
let failure: Error | undefined;
let plane = new Float32Array();
let onDequeue: (() => void) | undefined;

function addSamples(samples: Float32Array, time: number, sampleRate: number): void {
  const perPeak = ((range.end - range.start) * sampleRate) / range.count;
  const first = (time - range.start) * sampleRate;
  for (let index = Math.max(0, Math.floor(first / perPeak)); index < range.count; index++) {
    const from = Math.floor(index * perPeak - first + 0.5);
    if (from >= samples.length) break;
    // A peak that spans less than one sample still gets one.
    const to = Math.min(samples.length, Math.max(from + 1, Math.floor((index + 1) * perPeak - first + 0.5)));
    let peak = peaks[index]!;
    for (let at = Math.max(0, from); at < to; at++) {
      const level = Math.abs(samples[at]!);
      if (level > peak) peak = level;
    }
    peaks[index] = Math.min(peak, 1);
  }
}

function addDecoded(data: AudioData): void {
  if (plane.length !== data.numberOfFrames) plane = new Float32Array(data.numberOfFrames);
  // For the first Vorbis packet, Firefox outputs no frames, and `copyTo` would throw.
  for (let planeIndex = 0; plane.length && planeIndex < data.numberOfChannels; planeIndex++) {
    data.copyTo(plane, { planeIndex, format: 'f32-planar' });
    addSamples(plane, data.timestamp / MICROSECONDS - TIME_OFFSET_SECONDS, data.sampleRate);
  }
  data.close();
}

async function addPackets({ config, bytes, packets }: PacketBatch): Promise<void> {
  if (!audioDecoder) {
    audioDecoder = new AudioDecoder({
      output: addDecoded,
      error(error): void {
        failure = error;
        onDequeue?.();
      },
    });
    audioDecoder.ondequeue = (): void => onDequeue?.();
    audioDecoder.configure(config);
  }
  let at = 0;
  for (const { time, size } of packets) {
    const timestamp = (time + TIME_OFFSET_SECONDS) * MICROSECONDS;
    audioDecoder.decode(new EncodedAudioChunk({ type: 'key', timestamp, data: bytes.subarray(at, at + size) }));
    at += size;
  }
  while (audioDecoder.decodeQueueSize && !failure) await new Promise<void>((resolve) => (onDequeue = resolve));
}

async function handle(message: Exclude<ToWorker, { type: 'window' }>): Promise<void> {
  if (message.type === 'end') return audioDecoder?.flush();
  if (message.type === 'packets') return addPackets(message);
  if (message.type === 'sound') {
    soundDecoder ??= new Decoder(new SoundFormat(message.format));
    for (const samples of soundDecoder.push(message.bytes, true))
      addSamples(samples, message.time, message.format.sampleRate);
    return;
  }
  for (const samples of message.channels) addSamples(samples, message.time, message.sampleRate);
}

onmessage = ({ data }: MessageEvent<ToWorker>): void => {
  if (data.type === 'window') {
    range = data;
    peaks = new Float32Array(data.count);
    return;
  }
  handle(data).then(
    () => postMessage(failure?.message ?? peaks),
    (error: Error) => postMessage((failure ?? error).message),
  );
};
