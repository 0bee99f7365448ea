import { SOUND_IOERR, SoundError, SoundFormat, SoundStream } from '../../dist/sound.js';

const PCM = ['pcm-s16', 'pcm-s24', 'pcm-s32', 'pcm-f32', 'pcm-f64', 'ulaw', 'alaw'];

/** Each container with each codec that it holds. */
export const PAIRS = Object.entries({
  wav: [...PCM, 'pcm-u8', 'ms-adpcm', 'ima-adpcm'],
  aiff: [...PCM, 'pcm-u8', 'pcm-s8', 'ima-adpcm'],
  au: [...PCM, 'pcm-s8', 'g721', 'g723-24', 'g723-40'],
}).flatMap(([container, codecs]) => codecs.map((codec) => ({ container, codec })));

export const format = (codec, sampleRate = 8000, channels = 1) => new SoundFormat({ codec, sampleRate, channels });

export const tone = (frames, hertz = 440, sampleRate = 8000) =>
  Float32Array.from({ length: frames }, (_, frame) => 0.5 * Math.sin((2 * Math.PI * hertz * frame) / sampleRate));

export const sweep = (frames, channels = 1) => ({
  sampleRate: 8000,
  channelData: Array.from({ length: channels }, (_, channel) =>
    Float32Array.from(
      { length: frames },
      (_, frame) => 0.6 * Math.sin(frame * (0.1 + channel / 20) + (frame % 4000) ** 2 / 1e5),
    ),
  ),
});

export const to16Bits = (channelData) =>
  Int16Array.from({ length: channelData.length * channelData[0].length }, (_, at) =>
    Math.min(32767, Math.round(channelData[at % channelData.length][Math.floor(at / channelData.length)] * 32768)),
  );

/** In decibels. */
export function signalToNoise(wanted, got) {
  const energy = (valueAt) => wanted.reduce((sum, _, at) => sum + valueAt(at) ** 2, 0);
  return 10 * Math.log10(energy((at) => wanted[at]) / energy((at) => wanted[at] - got[at]));
}

/** A sound stream of one format, which keeps what is written and gives `input` to be read. */
export class Tape extends SoundStream {
  pieces = [];
  input;
  onWrite;

  constructor(only, input) {
    super();
    this.format = only;
    this.input = input && new Uint8Array(input.buffer);
  }

  get bytes() {
    return Uint8Array.from(this.pieces.flatMap((piece) => [...piece]));
  }

  get floats() {
    return new Float32Array(this.bytes.buffer);
  }

  fire(event) {
    this.raise(event);
  }

  nearestFormat() {
    return this.format;
  }

  async writeData(buffer) {
    this.pieces.push(buffer.slice());
    await this.onWrite?.();
    return buffer.length;
  }

  readData(buffer) {
    if (!this.input) return buffer.length;
    if (!this.input.length) throw new SoundError(SOUND_IOERR, 'The tape ran out.');
    const piece = this.input.subarray(0, buffer.length);
    buffer.set(piece);
    this.input = this.input.subarray(piece.length);
    return piece.length;
  }
}

export const streamOf = (pieces) =>
  new ReadableStream({
    pull: (controller) => (pieces.length ? controller.enqueue(pieces.shift()) : controller.close()),
  });
