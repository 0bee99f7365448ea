import { lacksCors } from '../util/cors.js';
import { parseInBrowser, type TrackRequest } from './formats/browser-parser.js';
import { attachStyles } from './formats/cue-styles.js';
import { parseCues, type ParsedCues } from './formats/parse-cues.js';
import { badTimingLines, hasSignature, isPlain } from './formats/webvtt-syntax.js';
import type { LayerSource } from './layers/layer.js';
import { joinBytes } from '../util/bytes.js';
import { MediaCtrlError, messageOf } from '../util/errors.js';

const SIZE_LIMIT = 16 * 2 ** 20;
const REPLACEMENT_CHARACTER = '\ufffd';
const ASS_SECTION = /^\[(Script Info|V4\+? Styles|Events)\]/im;

export interface LoadedCues {
  readonly cues: VTTCue[];
  /** For an ASS script. */
  readonly source?: LayerSource;
  /** What is wrong with a file that still gave cues. */
  readonly trouble?: string;
}

/** Rejects with a message that completes the sentence 'The track "name" …'. */
export async function loadCues(url: string, request: TrackRequest, language?: string): Promise<LoadedCues> {
  const { text, isUtf8 } = await decode(await download(url, request), language);
  if (!text.trim()) throw new Error('is empty.');
  if (/^\s*<(!doctype html|html)/i.test(text)) throw new Error('is an HTML page.');

  const isWebVtt = isUtf8 && hasSignature(text);
  if (!isWebVtt && ASS_SECTION.test(text) && text.includes('Dialogue:')) return readAss(text);
  const { cues, badLines } = await (isWebVtt ? readWebVtt(text, url, request) : parseCues(text));
  attachStyles(cues, text);
  if (badLines.length > 0) return { cues, trouble: describeBadLines('a timing', badLines) };
  if (cues.length === 0 && !text.trimStart().startsWith('WEBVTT'))
    throw new Error('is neither WebVTT nor SRT, nor an ASS script.');
  return { cues };
}

async function decode(bytes: Uint8Array, language?: string): Promise<{ text: string; isUtf8: boolean }> {
  const text = new TextDecoder().decode(bytes);
  if (!text.includes(REPLACEMENT_CHARACTER)) return { text, isUtf8: true };
  try {
    const decoder = new TextDecoder((await import('./formats/encoding.js')).encodingOf(bytes, language));
    if (decoder.encoding === 'utf-8') return { text, isUtf8: true };
    return { text: decoder.decode(bytes).normalize(), isUtf8: false };
  } catch (cause) {
    throw new Error(`is not UTF-8, and could not be decoded. ${messageOf(cause)}`, { cause });
  }
}

/** Prefers the result of the browser's parser, unless that finds nothing to show. */
async function readWebVtt(text: string, url: string, request: TrackRequest): Promise<ParsedCues> {
  const tolerant = await parseCues(text);
  // The browser would find the same cues, at the cost of a second request.
  if (tolerant.badLines.length === 0 && (await isPlain(text))) return tolerant;
  // A `<track>` cannot send headers.
  if (request.access.sendsHeadersTo(url)) return tolerant;
  const cues = await parseInBrowser(url, request);
  const isRefused = cues.length === 0 || (!cues.some(hasText) && tolerant.cues.some(hasText));
  return isRefused ? tolerant : { cues, badLines: badTimingLines(text) };
}

async function readAss(text: string): Promise<LoadedCues> {
  const { parseAss } = await import('./ass/read-ass.js').catch((cause: unknown) => {
    throw new Error('could not be read, as the code for ASS did not load.', { cause });
  });
  const { script, cues, badLines } = await parseAss(text);
  if (script.events.length === 0) throw new Error('has no dialogue that could be read.');
  return { cues, source: script, trouble: badLines.length > 0 ? describeBadLines('dialogue', badLines) : undefined };
}

const hasText = ({ text }: VTTCue): boolean => text.trim() !== '';

function describeBadLines(what: string, [first, ...others]: number[]): string {
  const more = others.length > 0 ? ` and on ${others.length} more` : '';
  return `has ${what} that cannot be read on line ${first}${more}. Those cues are left out.`;
}

async function download(url: string, { access, signal }: TrackRequest): Promise<Uint8Array> {
  const response = await access.fetch(url, { signal }).catch(async (cause: unknown) => {
    const isCors = !signal.aborted && (await lacksCors((init) => access.fetch(url, init)));
    if (isCors) throw new Error('could not be fetched: its server sends no CORS headers.', { cause });
    throw new MediaCtrlError('network', 'could not be fetched: the connection failed.', { cause });
  });
  const { ok, status } = response;
  if (!ok) throw new MediaCtrlError('network', `could not be fetched: HTTP ${status}.`, { status });
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  const stated = Number(response.headers.get('Content-Length'));
  for (let size = 0; Math.max(size, stated) <= SIZE_LIMIT; size += chunks.at(-1)!.length) {
    const read = await reader?.read().catch((cause: unknown) => {
      throw new MediaCtrlError('network', 'could not be fetched: the connection broke.', { cause });
    });
    if (!read?.value) return joinBytes(chunks);
    chunks.push(read.value);
  }
  await reader?.cancel();
  throw new Error(`is larger than the limit of ${SIZE_LIMIT / 2 ** 20} MiB.`);
}
