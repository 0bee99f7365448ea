export type Signature = readonly [signature: RegExp, type: string, description?: string];

export interface FileType {
  readonly type: string;
  /** Only for a rare type. `describeType` gives that of any. */
  readonly description?: string;
  readonly needsFfmpeg?: boolean;
}

/** How many bytes of a file are enough to know it. */
export const HEAD_LENGTH = 4096;

/* eslint-disable no-control-regex -- the patterns match bytes, one character each */
// Those of rarer files are in `rare-types.ts`.
const SIGNATURES: readonly Signature[] = [
  [/^GIF8[79]a/, 'image/gif'],
  [/^\x89PNG/, 'image/png'],
  [/^\xff\xd8\xff/, 'image/jpeg'],
  [/^RIFF.{4}WEBP/s, 'image/webp'],
  [/^.{4}ftyp(.{4}){0,6}?avi[fs]/s, 'image/avif'],
  [/^.{4}ftyp(hei[cx]|mif1|msf1)/s, 'image/heif'],
  [/^.{4}(ftypqt|moov|mdat|wide)/s, 'video/quicktime'],
  [/^.{4}(ftyp(?!3g)|styp|moof)/s, 'video/mp4'],
  [/^\x1aE\xdf\xa3.{0,60}webm/s, 'video/webm'],
  [/^\x1aE\xdf\xa3/, 'video/x-matroska'],
  [/^OggS/, 'application/ogg'],
  [/^(RIFF|RIFX|RF64).{4}WAVE/s, 'audio/wav'],
  [/^FORM.{4}AIF[FC]/s, 'audio/aiff'],
  [/^\.snd/, 'audio/basic'],
  [/^fLaC/, 'audio/flac'],
  [/^((G.{187}){3}|(.{4}G.{187}){3})/s, 'video/mp2t'],
  [/^\xff[\xf0\xf1\xf8\xf9]/, 'audio/aac'],
  [/^(ID3|\xff[\xe2-\xe7\xf2-\xf7\xfa-\xfd])/, 'audio/mpeg'],
  [/^#EXTM3U/, 'application/vnd.apple.mpegurl'],
];

/** The bytes as Latin-1 text, without a UTF-8 byte order mark. */
function textOf(head: Uint8Array): string {
  return String.fromCharCode(...head.subarray(0, HEAD_LENGTH)).replace(/^\xef\xbb\xbf/, '');
}

/** Identifies a file by its magic bytes. */
export function identify(head: Uint8Array, signatures = SIGNATURES): FileType | undefined {
  const text = textOf(head);
  const found = signatures.find(([signature]) => signature.test(text));
  return found && { type: found[1], description: found[2] };
}

/** Whether an MP4's first bytes describe a track of encrypted samples. */
export function isEncryptedMp4(head: Uint8Array): boolean {
  return /^.{4}ftyp.*stsd.{12}enc[va]/s.test(textOf(head));
}

/** Also true of markup that `identify` does not know, such as the XML in which a file store reports an error. */
export function isMarkup(head: Uint8Array): boolean {
  return /^\s*</.test(textOf(head));
}
