export type Signature = readonly [signature: RegExp, type: string, description: string];

export interface FileType {
  readonly type: string;
  /** With its article, to follow "This is". */
  readonly description: string;
  readonly needsFfmpeg?: boolean;
}

/** How many bytes of a file are enough to know it. */
export const HEAD_LENGTH = 4096;

/* eslint-disable no-control-regex -- the patterns match bytes, one character each */
// Those of rarer files are in `rare-types.ts`.
const SIGNATURES: readonly Signature[] = [
  [/^GIF8[79]a/, 'image/gif', 'a GIF image'],
  [/^\x89PNG/, 'image/png', 'a PNG image'],
  [/^\xff\xd8\xff/, 'image/jpeg', 'a JPEG image'],
  [/^RIFF.{4}WEBP/s, 'image/webp', 'a WebP image'],
  [/^.{4}ftyp(.{4}){0,6}?avi[fs]/s, 'image/avif', 'an AVIF image'],
  [/^.{4}ftyp(hei[cx]|mif1|msf1)/s, 'image/heif', 'a HEIF image'],
  [/^.{4}(ftypqt|moov|mdat|wide)/s, 'video/quicktime', 'a QuickTime file'],
  [/^.{4}(ftyp(?!3g)|styp|moof)/s, 'video/mp4', 'an MP4 file'],
  [/^\x1aE\xdf\xa3.{0,60}webm/s, 'video/webm', 'a WebM file'],
  [/^\x1aE\xdf\xa3/, 'video/x-matroska', 'a Matroska file'],
  [/^OggS/, 'application/ogg', 'an Ogg file'],
  [/^(RIFF|RIFX|RF64).{4}WAVE/s, 'audio/wav', 'a WAV file'],
  [/^FORM.{4}AIF[FC]/s, 'audio/aiff', 'an AIFF file'],
  [/^\.snd/, 'audio/basic', 'an AU file'],
  [/^fLaC/, 'audio/flac', 'a FLAC file'],
  [/^((G.{187}){3}|(.{4}G.{187}){3})/s, 'video/mp2t', 'an MPEG transport stream'],
  [/^\xff[\xf0\xf1\xf8\xf9]/, 'audio/aac', 'an AAC file'],
  [/^(ID3|\xff[\xe2-\xe7\xf2-\xf7\xfa-\xfd])/, 'audio/mpeg', 'an MP3 file'],
  [/^#EXTM3U/, 'application/vnd.apple.mpegurl', 'an HLS playlist'],
];

/** One character for each byte, less a byte order mark. */
function textOf(head: Uint8Array): string {
  return String.fromCharCode(...head.subarray(0, HEAD_LENGTH)).replace(/^\xef\xbb\xbf/, '');
}

/** Knows a file by its first bytes. */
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
