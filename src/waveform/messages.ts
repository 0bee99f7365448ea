import type { SoundFormatInit } from '../sound/format.js';

/** So many peaks between two times, in seconds. */
export interface Window {
  readonly start: number;
  readonly end: number;
  readonly count: number;
}

/** Some of the sound. Its times are the media's. */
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

/** The worker answers each but the first with the peaks so far, or with the message of an error. */
export type ToWorker = ({ readonly type: 'window' } & Window) | Batch | { readonly type: 'end' };
