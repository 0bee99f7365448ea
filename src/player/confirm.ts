// Whether the browser, which has opened a file, plays all of it.
import { SILENCE_MS } from '../io/retry.js';
import type { MediaFile } from '../probe/media-file.js';
import type { MediaInfo, ProbeResult } from '../probe/media-info.js';
import type { Observation, Warning } from '../probe/plan.js';
import { MediaCtrlError } from '../util/errors.js';
import type { Turn } from './attempt.js';
import type { Playback } from './backend.js';
import type { Selection } from './selection.js';

/** By the types that `identify` gives. A browser that opens the one audio track of such a file plays it rightly. */
const PLAIN_AUDIO_TYPES: readonly unknown[] = ['video/mp4', 'audio/flac', 'application/ogg'];

/** Asks the file, and tells whether the playback is to be used. */
export async function confirm(selection: Selection, turn: Turn, playback: Playback): Promise<boolean> {
  const { file, caller } = selection;
  const observed = playback.observed!;
  // Video always needs the plan, whose code can come while the header does.
  if (observed.hasVideo) void Promise.allSettled([import('./situation.js')]);
  const result = await probeUnlessSilent(file);
  const warn = ({ kind, message }: Warning): void =>
    void (caller.signal.aborted || caller.listener.warn(kind, message));
  if (result.status === 'failed') {
    const { kind, finding } = result.error;
    // WebKitGTK calls a page of markup loaded. But the probe, which sends fewer cookies, may be alone in getting one.
    const isMedia = observed.hasVideo || (observed.hasLength && playback.duration > 0);
    if (kind !== 'network' && (finding === 'final' || !isMedia)) throw result.error;
    warn({ kind: 'not-readable', message: `Some of the file’s tracks may not play. ${result.error.message}` });
  }
  // What is unreadable plays as it would in a `<video>`.
  if (result.status !== 'known') return true;

  if (!isPlainAudio(observed, result.info) || file.source.hasHeaders()) {
    const verdict = (await import('./situation.js')).judgeOpened(selection, turn, observed, result.info);
    if (!verdict) return false;
    if (verdict.warning) warn(verdict.warning);
  }
  await playback.loadTracks?.();
  file.rest();
  return true;
}

function isPlainAudio({ hasVideo, hasLength }: Observation, { type, tracks }: MediaInfo): boolean {
  const hasOnlyAudio = !!tracks && tracks.length <= 1 && tracks.every(({ kind }) => kind === 'audio');
  return !hasVideo && hasLength && hasOnlyAudio && PLAIN_AUDIO_TYPES.includes(type?.type);
}

/** A server that takes one connection at a time gives the probe no answer while the `<video>` has that. */
async function probeUnlessSilent(file: MediaFile): Promise<ProbeResult> {
  const probing = file.readHeader();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const silence = new Promise<void>((resolve) => (timer = setTimeout(resolve, SILENCE_MS)));
  const result = await Promise.race([probing, silence]).finally(() => clearTimeout(timer));
  if (result ?? (await file.resource()).hasAnswered) return probing;
  return { status: 'failed', error: new MediaCtrlError('network', 'The server does not answer a second request.') };
}
