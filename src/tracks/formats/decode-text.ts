/** The Windows code page in which each language was written before Unicode. The first match wins. */
const LEGACY_ENCODINGS = [
  { encoding: 'windows-1250', languages: ['sr-latn', 'cs', 'sk', 'pl', 'hu', 'ro', 'hr', 'sl', 'bs', 'sq'] },
  { encoding: 'windows-1251', languages: ['ru', 'uk', 'be', 'bg', 'sr', 'mk', 'kk', 'ky', 'mn', 'tt'] },
  { encoding: 'windows-1253', languages: ['el'] },
  { encoding: 'windows-1254', languages: ['tr', 'az'] },
  { encoding: 'windows-1255', languages: ['he', 'iw', 'yi'] },
  { encoding: 'windows-1256', languages: ['ar', 'fa', 'ur'] },
  { encoding: 'windows-1257', languages: ['et', 'lv', 'lt'] },
  { encoding: 'windows-1258', languages: ['vi'] },
  { encoding: 'windows-874', languages: ['th'] },
  { encoding: 'shift_jis', languages: ['ja'] },
  { encoding: 'euc-kr', languages: ['ko'] },
  { encoding: 'big5', languages: ['zh-hant', 'zh-tw', 'zh-hk', 'zh-mo'] },
  { encoding: 'gb18030', languages: ['zh'] },
];
const DEFAULT_ENCODING = 'windows-1252';
/** Servers add these, or UTF-8, to any text file, so only another charset tells something. */
const STOCK_CHARSETS = ['iso-8859-1', 'us-ascii'];
const UTF8_MARK_START = 0xef;

export interface DecodedText {
  readonly text: string;
  readonly isUtf8: boolean;
  /** The file is not Unicode, and nothing said what it is. */
  readonly guessed: boolean;
}

/** `language` is the track's `srclang`, and `charset` what the server declared. Valid Unicode outranks both. */
export function decodeText(bytes: Uint8Array, language: string, charset = ''): DecodedText {
  const utf16 = detectUtf16(bytes);
  if (utf16) return { text: new TextDecoder(utf16).decode(bytes), isUtf8: false, guessed: false };

  const asUtf8 = new TextDecoder().decode(bytes);
  const isUtf8 = bytes[0] === UTF8_MARK_START || isValidUtf8(bytes) || isMostlyIntact(asUtf8);
  if (isUtf8) return { text: asUtf8, isUtf8, guessed: false };

  const declared = declaredEncoding(charset.toLowerCase());
  const encoding = declared ?? legacyEncoding(language);
  return { text: new TextDecoder(encoding).decode(bytes).normalize(), isUtf8, guessed: !declared && !language };
}

/** The decoded text cannot tell, since a valid file may have replacement characters of its own. */
function isValidUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** One broken character does not make a UTF-8 file a legacy one, whose letters are nearly all broken as UTF-8. */
function isMostlyIntact(text: string): boolean {
  const broken = text.match(/\ufffd/g)?.length ?? 0;
  const intact = text.match(/[\x80-\ufffc]/g)?.length ?? 0;
  return intact >= broken * 4;
}

function legacyEncoding(language: string): string {
  // Any separator is taken for a hyphen, as in "zh_TW".
  const tag = `${language.toLowerCase().replace(/[^a-z\d]/g, '-')}-`;
  const match = LEGACY_ENCODINGS.find(({ languages }) => languages.some((each) => tag.startsWith(`${each}-`)));
  return match?.encoding ?? DEFAULT_ENCODING;
}

/** Nothing, if the charset tells nothing or the browser does not know it. */
function declaredEncoding(charset: string): string | undefined {
  if (!charset || charset.startsWith('utf') || STOCK_CHARSETS.includes(charset)) return undefined;
  try {
    return new TextDecoder(charset).encoding;
  } catch {
    return undefined;
  }
}

/** By the byte-order mark, or else by the zero bytes that the digits of the timings have. */
function detectUtf16(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 32);
  const hasZeros = (parity: number): boolean =>
    start.filter((byte, index) => byte === 0 && index % 2 === parity).length > 8;
  if (hasZeros(1)) return 'utf-16le';
  if (hasZeros(0)) return 'utf-16be';
  return undefined;
}
