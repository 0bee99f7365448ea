import type { ByteSource } from '../sound/io/byte-source.js';
import type { MediaCtrlError } from '../util/errors.js';
import type { FileType } from './file-types.js';
import type { Naming } from './labels.js';

/** One subtitle as a container stores it. Times are in seconds, on the file's own timeline. */
export interface TextSample {
  readonly start: number;
  readonly end: number;
  readonly bytes: Uint8Array;
  /** What Matroska keeps beside a WebVTT cue. */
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
  /** What the container holds once for the whole track. */
  readonly header?: Uint8Array;
  /** False where they have to be looked for among the frames. */
  isIndexed?(): Promise<boolean>;
  /** The subtitles that show between two times, and perhaps a few more. */
  read(from: number, to: number): Promise<TextSample[]>;
  listAttachments?(): Promise<Attachment[]>;
}

/** The part of a track that an MP4 shows. */
export interface EditList {
  /** What it adds to the track's times. */
  readonly shift: number;
  /** Where that ends, on the file's own timeline. Absent where it runs to the end. */
  readonly end?: number;
  /** It is made of several parts. */
  readonly hasCuts: boolean;
  /** It begins after the first frame that is stored. */
  readonly hidesFrames?: boolean;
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
  readonly editList?: EditList;
  /** Absent for subtitles in a format that we do not read. */
  readonly text?: TextReader;
}

export interface Chapter {
  readonly start: number;
  readonly end?: number;
  readonly title: string;
}

/** Text, or bytes that should be Latin-1 or ASCII, and that old programs wrote in the code page of their system. */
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
  /** Asks the server where it has to. */
  getSize(): Promise<number | undefined>;
}

/** What a file's header says. */
export interface Container {
  readonly container?: 'mp4' | 'matroska';
  /** Where the tables of an MP4 lie. */
  readonly index?: { readonly start: number; readonly end: number };
  /** In the order of the file. Absent if the list cannot be found. */
  readonly tracks?: readonly Track[];
  /** A Matroska file that was written as a stream, and so has neither length nor index. */
  readonly isStreamed?: boolean;
  /** An MP4 whose samples are listed in fragments. */
  readonly isFragmented?: boolean;
  /** It ends before the media that its header states. */
  readonly isCutShort?: boolean;
  readonly isBigEndianWave?: boolean;
  /** Tags may hold a large cover, so playback does not wait for such chapters. */
  readonly hasChaptersInTags?: boolean;
  /** The length of the ID3v2 tag that the file begins with. */
  readonly id3Size?: number;
  readChapters?(): Promise<Chapter[]>;
  readTags?(file: TagSource): Promise<Tags>;
}

/** What is in a file. */
export interface MediaInfo extends Omit<Container, 'readTags'> {
  /** The first bytes, and the format that they tell. */
  readonly head: Uint8Array;
  readonly type?: FileType;
  /** It was one response of no stated length, which had not ended. */
  readonly isOpenEnded?: boolean;
  readonly isMarkup?: boolean;
  /** They are read once. */
  tags(): Promise<Tags | undefined>;
}

/** A file that is `unreadable`, as a rule for lack of CORS headers, may still play in a `<video>`. */
export type ProbeResult =
  | { readonly status: 'known'; readonly info: MediaInfo }
  | { readonly status: 'unreadable' | 'failed'; readonly error: MediaCtrlError };

/** For a reader that cannot do without. */
export function infoOrThrow(result: ProbeResult): MediaInfo {
  if (result.status !== 'known') throw result.error;
  return result.info;
}
