import type { ByteSource } from '../sound/io/byte-source.js';
import type { MediaCtrlError } from '../util/errors.js';
import type { FileType } from './file-types.js';
import type { Naming } from './labels.js';

/** One subtitle as a container stores it. Times are in seconds, on the file's own timeline. */
export interface TextSample {
  readonly start: number;
  readonly end: number;
  readonly bytes: Uint8Array;
  /** The Matroska BlockAdditional of a WebVTT cue. */
  readonly addition?: Uint8Array;
  /** In Matroska, whether `end` is stated and not a guess. */
  readonly hasDuration?: boolean;
  /** It could not be unpacked, or is too large, and has no bytes. */
  readonly isDamaged?: boolean;
}

export type BitmapFormat = 'pgs' | 'vobsub';
export type TextFormat = 'srt' | 'ass' | 'matroska-vtt' | 'webm-vtt' | 'mp4-vtt' | 'timed-text' | BitmapFormat;

/** A file within a file, such as a font. */
export type Attachment = Pick<ByteSource, 'size' | 'readAt'>;

export interface TextReader {
  readonly format: TextFormat;
  /** The track's CodecPrivate, such as the header of an ASS script. */
  readonly header?: Uint8Array;
  /** False if the index does not list the subtitles, so that the clusters have to be scanned. */
  isIndexed?(): Promise<boolean>;
  /** The subtitles that show between two times, and perhaps a few more. */
  read(from: number, to: number): Promise<TextSample[]>;
  listAttachments?(): Promise<Attachment[]>;
}

/** What an MP4 edit list does to a track. */
export interface EditList {
  /** The seconds that it adds to the track's timestamps. */
  readonly shift: number;
  /** Where the first non-empty edit ends on the file's timeline. Absent if it runs to the end. */
  readonly end?: number;
  /** There is more than one non-empty edit. */
  readonly hasCuts: boolean;
  /** The first edit starts after the first stored frame. */
  readonly hidesFrames?: boolean;
}

export interface Track extends Naming {
  readonly kind: 'video' | 'audio' | 'text';
  /** The container's codec ID. */
  readonly codec: string;
  /** Browsers ignore a disabled track. */
  readonly isEnabled: boolean;
  readonly isDefault: boolean;
  /** It translates only foreign speech and signs. */
  readonly isForced?: boolean;
  readonly editList?: EditList;
  /** Absent for subtitles in a format that we do not read. */
  readonly text?: TextReader;
}

export interface Chapter {
  readonly start: number;
  readonly end?: number;
  readonly title: string;
}

/** Text, or bytes that should be Latin-1 or ASCII but that old programs wrote in the system's code page. */
export type TagText = string | Uint8Array;

export interface Picture {
  readonly isFront: boolean;
  read(): Uint8Array | Promise<Uint8Array | undefined>;
}

export interface Tags {
  /** By the format's own names. */
  readonly texts: readonly (readonly [name: string, text: TagText])[];
  readonly pictures: readonly Picture[];
  readChapters?(): Promise<Chapter[]>;
}

export interface TagSource extends ByteSource {
  /** Makes requests if need be. */
  getSize(): Promise<number | undefined>;
}

/** What a file's header says. */
export interface Container {
  readonly container?: 'mp4' | 'matroska';
  /** The byte range of an MP4's `moov` box. */
  readonly index?: { readonly start: number; readonly end: number };
  /** In the order of the file. Absent if the list cannot be found. */
  readonly tracks?: readonly Track[];
  /** A Matroska file that was written as a stream, and so has neither length nor index. */
  readonly isStreamed?: boolean;
  /** An MP4 whose samples are listed in fragments. */
  readonly isFragmented?: boolean;
  /** The file is truncated: shorter than its header states. */
  readonly isCutShort?: boolean;
  readonly isBigEndianWave?: boolean;
  /** Chapters are in the tags, which may hold a large cover, so playback does not wait for them. */
  readonly hasChaptersInTags?: boolean;
  /** The length of the ID3v2 tag that the file begins with. */
  readonly id3Size?: number;
  readChapters?(): Promise<Chapter[]>;
  readTags?(file: TagSource): Promise<Tags>;
}

/** What is in a file. */
export interface MediaInfo extends Omit<Container, 'readTags'> {
  /** The first bytes of the file. */
  readonly head: Uint8Array;
  readonly type?: FileType;
  /** The file was one response with no stated length, still arriving when probed. */
  readonly isOpenEnded?: boolean;
  readonly isMarkup?: boolean;
  /** Reads the tags at the first call. */
  tags(): Promise<Tags | undefined>;
}

/** A file that is `unreadable`, as a rule for lack of CORS headers, may still play in a `<video>`. */
export type ProbeResult =
  | { readonly status: 'known'; readonly info: MediaInfo }
  | { readonly status: 'unreadable' | 'failed'; readonly error: MediaCtrlError };

export function infoOrThrow(result: ProbeResult): MediaInfo {
  if (result.status !== 'known') throw result.error;
  return result.info;
}
