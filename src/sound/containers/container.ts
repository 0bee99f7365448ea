import { SOUND_INVFRMT, SOUND_NOCODEC, SoundError } from '../errors.js';
import type { SoundCodec, SoundFormat } from '../format.js';
import type { SoundInput } from '../io/sound-input.js';

/** Where a file has its samples, and in what format. */
export interface Layout {
  readonly format: SoundFormat;
  readonly start: number;
  /** As the header claims, or `Infinity` if it leaves that open. */
  readonly length: number;
}

/** A file format that is a header and then the samples. */
export interface Container {
  readonly name: string;
  /** Matches the first 12 bytes, taken as Latin-1. */
  readonly signature: RegExp;
  /** The most bytes of samples that the header can count. */
  readonly maxLength: number;
  /** Whether an odd number of bytes is followed by a zero. */
  readonly padded: boolean;
  /** The file begins at `input.position`. */
  readHeader(input: SoundInput): Promise<Layout>;
  /** The format with this container's byte order and block layout. Throws if it cannot hold the codec. */
  storedFormat(format: SoundFormat): SoundFormat;
  /** The header's size must not depend on `length`, which is `Infinity` while unknown. */
  writeHeader(format: SoundFormat, length: number, frames: number): Uint8Array;
}

/** The codecs that a container holds, each with its identifier in the header. */
export type CodecMarks<Mark> = Partial<Record<SoundCodec, Mark>>;

export const codecsOf = (marks: CodecMarks<unknown>): SoundCodec[] => Object.keys(marks) as SoundCodec[];

/** Throws if the container does not hold the codec. */
export function markOf<Mark>(container: string, marks: CodecMarks<Mark>, codec: SoundCodec): Mark {
  const mark = marks[codec];
  if (mark !== undefined) return mark;
  const codecs = codecsOf(marks);
  throw new SoundError(SOUND_NOCODEC, `${container} cannot hold ${codec}. It holds: ${codecs.join(', ')}.`);
}

export function missingChunk(container: string, id: string): SoundError {
  const message = `This ${container} file has no "${id}" chunk. It may be cut short.`;
  return new SoundError(SOUND_INVFRMT, message, { cutShort: true });
}

export const unknownCodec = (container: string, name: string): SoundError =>
  new SoundError(SOUND_NOCODEC, `This ${container} file holds ${name}, for which there is no codec here.`);
