import type { Naming } from './labels.js';

/** One subtitle as a container stores it. Times are in seconds, on the file's own timeline. */
export interface TextSample {
  readonly start: number;
  readonly end: number;
  readonly bytes: Uint8Array;
  /** What Matroska keeps beside a WebVTT cue. */
  readonly addition?: Uint8Array;
}

export type TextFormat = 'srt' | 'ass' | 'matroska-vtt' | 'webm-vtt' | 'mp4-vtt' | 'timed-text';

export interface TextReader {
  readonly format: TextFormat;
  /** What the container holds once for the whole track. */
  readonly header?: Uint8Array;
  /** The subtitles that show between two times, and perhaps a few more. */
  read(from: number, to: number): Promise<TextSample[]>;
}

export interface Track extends Naming {
  readonly kind: 'video' | 'audio' | 'text';
  /** The container's own name for it. */
  readonly codec: string;
  /** A browser passes over a track that is not. */
  readonly isEnabled: boolean;
  readonly isDefault: boolean;
  /** It translates only foreign speech and signs. */
  readonly isForced?: boolean;
  /** Absent for subtitles that are pictures. */
  readonly text?: TextReader;
}

export interface Chapter {
  readonly start: number;
  readonly end?: number;
  readonly title: string;
}

/** What a file's header says. */
export interface Container {
  /** In the order of the file. Absent if the list cannot be found. */
  readonly tracks?: readonly Track[];
  /** A Matroska file that was written as a stream, and so has neither length nor index. */
  readonly isStreamed?: boolean;
  readChapters?(): Promise<Chapter[]>;
}

export const latin1 = (bytes: Uint8Array): string => String.fromCharCode(...bytes);
/** Containers pad text with zeros. */
export const utf8 = (bytes?: Uint8Array): string => new TextDecoder().decode(bytes).replaceAll('\0', '');

/** Big-endian. */
export const toUnsigned = (bytes: Uint8Array): number => bytes.reduce((value, byte) => value * 256 + byte, 0);
