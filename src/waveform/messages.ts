import type { SoundFormatInit } from '../sound/format.js';

/** `count` peaks between two times, in seconds. */
export interface Window {
  readonly start: number;
  readonly end: number;
  readonly count: number;
}

/** A run of audio, in media time: decoded samples, raw WAV, AIFF or AU data, or encoded packets. */
export type Batch =
  | { readonly type: 'samples'; readonly time: number; readonly sampleRate: number; readonly channels: Float32Array[] }
  | { readonly type: 'sound'; readonly time: number; readonly format: SoundFormatInit; readonly bytes: Uint8Array }
  | PacketBatch;

export interface PacketBatch {
  readonly type: 'packets';
  readonly config: AudioDecoderConfig;
  readonly bytes: Uint8Array;
  readonly packets: readonly { time: number; size: number }[];
}

/** The worker answers each message except `window` with the peaks so far, or with an error message. */
export type ToWorker = ({ readonly type: 'window' } & Window) | Batch | { readonly type: 'end' };
