// Checks that the browser plays every track of a file that it has opened.
import { SILENCE_MS } from '../io/retry.js';
import type { MediaFile } from '../probe/media-file.js';
import type { MediaInfo, ProbeResult } from '../probe/media-info.js';
import type { Observation, Warning } from '../probe/plan.js';
import { MediaCtrlError } from '../util/errors.js';
import type { Turn } from './attempt.js';
import type { Playback } from './backend.js';
import type { Selection } from './selection.js';

/** Types from `identify`. With one audio track and no video, a file that the browser opens also plays correctly. */
const PLAIN_AUDIO_TYPES: readonly unknown[] = ['video/mp4', 'audio/flac', 'application/ogg'];

/** Probes the file's header, and returns whether to keep the browser's playback. */
export async function confirm(selection: Selection, turn: Turn, playback: Playback): Promise<boolean> {
  const { file, caller } = selection;
  const observed = playback.observed!;
  // Video always needs the plan, so fetch its chunk in parallel with the header.
  if (observed.hasVideo) void Promise.allSettled([import('./situation.js')]);
  const result = await probeUnlessSilent(file);
  const warn = ({ kind, message }: Warning): void =>
    void (caller.signal.aborted || caller.listener.warn(kind, message));
  if (result.status === 'failed') {
    const { kind, finding } = result.error;
    // WebKitGTK reports an HTML page as loaded. But the probe sends fewer cookies, so it alone may get a login page.
    const isMedia = observed.hasVideo || (observed.hasLength && playback.duration > 0);
    if (kind !== 'network' && (finding === 'final' || !isMedia)) throw result.error;
    warn({ kind: 'not-readable', message: `Some of the file’s tracks may not play. ${result.error.message}` });
  }
  // A file that the probe cannot read (no CORS) plays as it would in a `<video>`.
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

/** Probes with a timeout: a single-connection server never answers while the `<video>` holds that connection. */
async function probeUnlessSilent(file: MediaFile): Promise<ProbeResult> {
  const probing = file.readHeader();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const silence = new Promise<void>((resolve) => (timer = setTimeout(resolve, SILENCE_MS)));
  const result = await Promise.race([probing, silence]).finally(() => clearTimeout(timer));
  if (result ?? (await file.resource()).hasAnswered) return probing;
  return { status: 'failed', error: new MediaCtrlError('network', 'The server does not answer a second request.') };
}
