/** The Windows code page in which each language was written before Unicode. Any other language gets Windows-1252. */
const LEGACY_ENCODINGS: readonly (readonly [RegExp, string])[] = [
  [/^(sr-latn|cs|sk|pl|hu|ro|hr|sl|bs|sq)\b/, 'windows-1250'],
  [/^(ru|uk|be|bg|sr|mk|kk|ky|mn|tt)\b/, 'windows-1251'],
  [/^el\b/, 'windows-1253'],
  [/^(tr|az)\b/, 'windows-1254'],
  [/^(he|iw|yi)\b/, 'windows-1255'],
  [/^(ar|fa|ur)\b/, 'windows-1256'],
  [/^(et|lv|lt)\b/, 'windows-1257'],
  [/^vi\b/, 'windows-1258'],
  [/^th\b/, 'windows-874'],
  [/^ja\b/, 'shift_jis'],
  [/^ko\b/, 'euc-kr'],
  [/^zh-(hant|tw|hk|mo)\b/, 'big5'],
  [/^zh\b/, 'gb18030'],
];

export interface DecodedText {
  readonly text: string;
  /** The file is not Unicode, and nothing said what it is. */
  readonly guessed: boolean;
}

/** `language` is the track's `srclang`, and `charset` what the server declared. Valid Unicode outranks both. */
export function decodeText(bytes: Uint8Array, language: string, charset = ''): DecodedText {
  const utf16 = detectUtf16(bytes);
  if (utf16) return { text: new TextDecoder(utf16).decode(bytes), guessed: false };

  const asUtf8 = new TextDecoder().decode(bytes);
  // One broken character does not make a UTF-8 file a legacy one, whose letters are nearly all broken as UTF-8.
  const broken = asUtf8.match(/\ufffd/g)?.length ?? 0;
  const sound = asUtf8.match(/[\x80-\ufffc]/g)?.length ?? 0;
  if (bytes[0] === 0xef || sound >= broken * 4) return { text: asUtf8, guessed: false };

  const tag = language.toLowerCase().replace('_', '-');
  // Servers add UTF-8 or Latin-1 to any text file, so only another charset tells something.
  const declared = /^(utf|iso-8859-1$|us-ascii|$)/i.test(charset) ? undefined : supported(charset);
  const encoding = declared ?? LEGACY_ENCODINGS.find(([languages]) => languages.test(tag))?.[1] ?? 'windows-1252';
  return { text: new TextDecoder(encoding).decode(bytes).normalize(), guessed: !declared && !tag };
}

function supported(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** By the byte-order mark, or else by the zero bytes that the digits of the timings have. */
function detectUtf16(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 32);
  const zeros = (parity: number): number => start.filter((byte, index) => !byte && index % 2 === parity).length;
  return zeros(1) > 8 ? 'utf-16le' : zeros(0) > 8 ? 'utf-16be' : undefined;
}
