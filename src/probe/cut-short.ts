import type { ByteSource } from '../sound/io/byte-source.js';

/** A program that writes to a pipe states a length of about 2 or 4 GiB. */
const OPEN_LENGTH = 0x7f000000;
/** Some writers include a header in the data length. */
const SLACK_BYTES = 128;

/** Whether a file is cut short, given where its header says that the media ends. */
export const endsBefore = (file: ByteSource, end: number): boolean => isFinite(end) && end > file.size + SLACK_BYTES;

/** Returns 0 for a placeholder length. */
export const statedEnd = (start: number, length: number): number => (length < OPEN_LENGTH ? start + length : 0);
