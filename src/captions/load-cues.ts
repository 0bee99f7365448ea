import { decodeText } from './decode-text.js';
import { parseCues } from './parse-cues.js';

const SIZE_LIMIT = 16 * 2 ** 20;

export interface LoadedCues {
  readonly cues: VTTCue[];
  /** What is wrong with a file that still gave cues. */
  readonly trouble?: string;
}

/** Rejects with the cause, worded to follow the name of the track. */
export async function loadCues(url: string, language: string, init: RequestInit): Promise<LoadedCues> {
  const { bytes, charset } = await download(url, init);
  const { text, guessed } = decodeText(bytes, language, charset);
  if (!text.trim()) throw new Error('is empty.');
  if (/^\s*<(!doctype html|html)/i.test(text)) throw new Error('is an HTML page.');

  const { cues, badLines } = await parseCues(text);
  if (badLines.length > 0) return { cues, trouble: describeBadLines(badLines) };
  if (cues.length === 0 && !text.trimStart().startsWith('WEBVTT')) throw new Error('is neither WebVTT nor SRT.');
  if (guessed) {
    return { cues, trouble: 'is not Unicode, and was read as Windows-1252. If the letters are wrong, set srclang.' };
  }
  return { cues };
}

function describeBadLines([first, ...others]: number[]): string {
  const more = others.length > 0 ? ` and on ${others.length} more` : '';
  return `has a timing that cannot be read on line ${first}${more}. Those cues are left out.`;
}

async function download(url: string, init: RequestInit): Promise<{ bytes: Uint8Array; charset?: string }> {
  const response = await fetch(url, init).catch((cause: unknown) => {
    throw new Error('could not be fetched. Another origin must send CORS headers.', { cause });
  });
  if (!response.ok) throw new Error(`could not be fetched: HTTP ${response.status}.`);
  const tooLarge = new Error(`is larger than the limit of ${SIZE_LIMIT / 2 ** 20} MiB.`);
  if (Number(response.headers.get('Content-Length')) > SIZE_LIMIT) {
    await response.body?.cancel();
    throw tooLarge;
  }
  const bytes = await response.arrayBuffer().catch((cause: unknown) => {
    throw new Error('could not be fetched: the connection broke.', { cause });
  });
  if (bytes.byteLength > SIZE_LIMIT) throw tooLarge;

  const charset = /charset="?([\w-]+)/i.exec(response.headers.get('Content-Type') ?? '')?.[1];
  return { bytes: new Uint8Array(bytes), charset };
}
