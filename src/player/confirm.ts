// Whether the browser, which has opened a file, plays all of it.
import { SILENCE_MS } from '../io/retry.js';
import type { Source } from '../io/source.js';
import type { MediaFile } from '../probe/media-file.js';
import type { MediaInfo, ProbeResult } from '../probe/media-info.js';
import { judge, plan, type Observation, type Situation, type Warning } from '../probe/plan.js';
import { thisBrowser } from '../probe/this-browser.js';
import { MediaCtrlError } from '../util/errors.js';
import type { Turn } from './attempt.js';
import type { Playback } from './backend.js';
import type { Selection } from './selection.js';

/** What the browser has made of each file that it has opened. */
const observations = new WeakMap<MediaFile, Observation>();

export function situationOf({ request }: Selection, file: MediaFile, info: MediaInfo): Situation {
  const audioChoice = request.setting.state.choices.audio;
  const browser = thisBrowser(observations.get(file));
  return { info, browser, audioChoice, hasHeaders: file.source.hasHeaders() };
}

/** A server that takes one connection at a time gives the probe no answer while the `<video>` has that. */
export async function probeUnlessSilent(file: MediaFile): Promise<ProbeResult> {
  const probing = file.readHeader();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const silence = new Promise<void>((resolve) => (timer = setTimeout(resolve, SILENCE_MS)));
  const result = await Promise.race([probing, silence]).finally(() => clearTimeout(timer));
  if (result ?? (await file.resource()).hasAnswered) return probing;
  return { status: 'failed', error: new MediaCtrlError('network', 'The server does not answer a second request.') };
}

/** Asks the file whether the browser, which has opened it, plays all of it. Tells whether the playback is to be used. */
export async function confirm(
  selection: Selection,
  { backend, isLastResort }: Turn,
  playback: Playback,
  result: ProbeResult,
): Promise<boolean> {
  const { file, caller } = selection;
  observations.set(file, playback.observed!);
  const warn = ({ kind, message }: Warning): void =>
    void (caller.signal.aborted || caller.listener.warn(kind, message));
  if (result.status === 'failed') {
    const { kind, finding } = result.error;
    const { hasVideo, hasLength } = playback.observed!;
    // WebKitGTK calls a page of markup loaded. But the probe, which sends fewer cookies, may be alone in getting one.
    const isMedia = hasVideo || (hasLength && playback.duration > 0);
    if (kind !== 'network' && (finding === 'final' || !isMedia)) throw result.error;
    warn({ kind: 'not-readable', message: `Some of the file’s tracks may not play. ${result.error.message}` });
  }
  // What is unreadable plays as it would in a `<video>`.
  if (result.status !== 'known') return true;

  const others = selection.candidates(sourceOf(file));
  const [best] = plan([backend, ...others], situationOf(selection, file, result.info));
  const { fit, warning } = judge(backend, situationOf(selection, file, result.info));
  const mayFindBetter = best?.backend !== backend || (fit === 'partial' && selection.request.inputs.length > 1);
  if (fit === 'none' || (mayFindBetter && !isLastResort)) return false;
  if (warning) warn(warning);
  await playback.loadTracks?.();
  file.rest();
  return true;
}

/** Bytes outrank labels. */
export function sourceOf({ source, probed }: MediaFile): Source {
  if (probed?.status !== 'known') return source;
  const { head, type } = probed.info;
  return type ? { ...source, head, type: type.type, extension: '' } : { ...source, head };
}
