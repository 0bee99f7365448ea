// Backend fallback, for when the first attempt fails or is skipped. A plain MP4 never loads this code.
import { matchesHints, type Hints } from '../io/hints.js';
import type { MediaResource } from '../io/media-resource.js';
import { corsError, otherAnswerError } from '../io/request-errors.js';
import { retryOrThrow } from '../io/retry-or-throw.js';
import { isTemporary } from '../io/retry.js';
import type { Source } from '../io/source.js';
import type { MediaFile } from '../probe/media-file.js';
import { judge, plan } from '../probe/plan.js';
import { lacksCors } from '../util/cors.js';
import { isMediaCtrlError, MediaCtrlError, toMediaCtrlError, type Finding } from '../util/errors.js';
import type { Media, Position, Turn } from './attempt.js';
import { explainRefusal } from './diagnose.js';
import type { Failure, Selection } from './selection.js';
import { situationOf, sourceOf } from './situation.js';

const MP4: Hints = { types: ['video/mp4', 'audio/mp4'], extensions: ['mp4', 'm4v', 'm4a', 'm4b', 'mov'] };
const TRANSPORT_STREAM: Hints = { types: ['video/mp2t'], extensions: ['ts'] };
const NOT_EVEN_IN_PART: readonly (Finding | undefined)[] = ['too-large', 'crashed', 'final'];

/** A backend that can play a part of an input. */
interface LastResort extends Turn {
  readonly index: number;
  readonly file: MediaFile;
}

/** A blob source of the downloaded file, for a server that fails `Range` requests, which a `<video>` always sends. */
function copyOf(source: Source, { blob, failsRanges, signal }: MediaResource): Source | undefined {
  if (!blob || !failsRanges || source.blob) return undefined;
  const url = URL.createObjectURL(blob);
  signal.addEventListener('abort', () => URL.revokeObjectURL(url));
  return { ...source, blob, url };
}

/** Tries the backends on each input until one plays all tracks, or else uses the first that can play some. */
export class Search {
  readonly #selection: Selection;
  readonly #position: Position;
  readonly #lastResorts: LastResort[] = [];
  /** The index in `attempts` of the first attempt at the current input. */
  #firstAttempt = 0;
  #hasRetriedBrowser = false;

  constructor(selection: Selection, position: Position) {
    this.#selection = selection;
    this.#position = position;
  }

  /** `last` is the turn that has just failed. */
  async run(last?: Failure): Promise<Media> {
    const selection = this.#selection;
    const { signal, backoff } = selection.caller;
    for (;;) {
      try {
        return await this.#searchInput(last);
      } catch (thrown) {
        signal.throwIfAborted();
        const { index, request } = selection;
        const error = toMediaCtrlError(thrown);
        if (index + 1 >= request.inputs.length) return this.#settleForPart(error);
        // In a microtask, so that an exception in the callback cannot break the search.
        queueMicrotask(() => request.inputs[index]!.failed?.(error));
      }
      selection.moveTo(selection.index + 1);
      backoff.hurry();
      last = undefined;
      this.#firstAttempt = selection.attempts.length;
      this.#hasRetriedBrowser = false;
    }
  }

  async #searchInput(last: Failure | undefined): Promise<Media> {
    const selection = this.#selection;
    for (;;) {
      const turn = (last && (await this.#turnAfter(last))) ?? selection.blindTurn() ?? (await this.#plannedTurn());
      const outcome = await this.#try(turn);
      if (outcome && !isMediaCtrlError(outcome)) return outcome;
      last = outcome && { ...turn, error: outcome };
    }
  }

  async #try(turn: Turn): Promise<Media | MediaCtrlError | undefined> {
    const selection = this.#selection;
    const resource = selection.file.probed && (await selection.file.resource());
    const reads = resource?.reads;
    const outcome = await selection.try(turn, this.#position);
    // The backend did not read through the resource, so close the probe's connection.
    if (outcome && !isMediaCtrlError(outcome) && resource?.reads === reads) resource?.rest();
    return outcome;
  }

  /** Returns the turn if it should be retried, or undefined for the next backend. Throws if no backend can help. */
  async #turnAfter({ error, ...turn }: Failure): Promise<Turn | undefined> {
    const { attempts, index, file } = this.#selection;
    if (error.finding === 'source-lost') return turn;
    attempts.push({ backend: turn.backend.name, error });
    if (error.finding === 'other-way') return turn;
    if (error.finding === 'partial') this.#lastResorts.push({ ...turn, index, file });
    const isNetworksFault = await this.#isNetworksFault({ error, ...turn });
    const copy = error.finding === 'unexplained' && file.probed && copyOf(turn.source, await file.resource());
    if (!isNetworksFault && !copy) return undefined;
    attempts.pop();
    return copy ? { ...turn, source: copy } : turn;
  }

  /** Whether the network caused the failure. If so, waits out the backoff, and the same backend is retried. */
  async #isNetworksFault({ error, ...turn }: Failure): Promise<boolean> {
    const { signal, backoff } = this.#selection.caller;
    const { finding, status } = error;
    if (finding === 'final' || (finding === 'request' && !isTemporary(error))) throw error;
    if (finding === 'changed') this.#selection.closeFile(error);
    const isPlain = finding === 'changed' || (finding === 'request' && status);
    if (isPlain || (!backoff.isBrief && finding !== 'unexplained' && isTemporary(error))) {
      await retryOrThrow(backoff, error, signal);
      return true;
    }
    return (finding === 'request' || finding === 'unexplained') && this.#askServer({ error, ...turn });
  }

  /** Like `#isNetworksFault`, for an error without an HTTP status: probes the server to find out. */
  async #askServer({ error, backend, isRepeat }: Failure): Promise<boolean> {
    const selection = this.#selection;
    const { file } = selection;
    const { signal, backoff } = selection.caller;
    const { failures, isBrief } = backoff;
    const result = await file.probe();
    if (result.status === 'failed') throw result.error;
    if (result.status !== 'known') {
      // A gateway's error page has no CORS headers either, so treat this as an outage if the media has played before.
      if (isBrief || error.kind === 'decode') return false;
      selection.closeFile();
      await backoff.pause(otherAnswerError(file.source.url), signal);
      return true;
    }
    if (error.finding === 'request') {
      const { url } = error;
      if (url && (await lacksCors((init) => file.source.fetchOther(url, init))))
        throw corsError(file.source, error, url);
      await retryOrThrow(backoff, error, signal);
      return true;
    }
    // Read the last byte too: a cache may serve the start of a file whose origin is down.
    if (!isBrief) await readLastByte(await file.resource());
    if (backoff.failures > failures) return true;

    // A `<video>` reports a 503 and an unplayable file alike, so retry once if it should be able to play this one.
    const { info } = result;
    const isFirstFailure = !isRepeat && !this.#hasRetriedBrowser;
    const isUsual = !!info.tracks?.length || info.type?.type === 'audio/mpeg';
    this.#hasRetriedBrowser = true;
    return isFirstFailure && isUsual && judge(backend, situationOf(selection, file, info)).fit === 'whole';
  }

  /** The next backend by the plan. Throws with the reason when there is none. */
  async #plannedTurn(): Promise<Turn> {
    const selection = this.#selection;
    const { file, attempts, index, request } = selection;
    // Preload this chunk, or the first request would wait for it.
    if (file.source.hasHeaders()) void Promise.allSettled([import('../io/fetch-with-headers.js')]);
    if (!file.probed) await this.#expectDemuxer(file);
    const result = file.source.stream ? undefined : await file.probe();
    const source = sourceOf(file);
    const candidates = selection.candidates(source);
    if (result?.status === 'failed') {
      // A server may refuse a script and still serve a `<video>`, which sends its cookies to any origin.
      const mayDiffer = !source.blob && !source.hasHeaders() && result.error.finding !== 'final';
      const browser = candidates.find(({ demuxer }) => demuxer === 'browser');
      if (browser && mayDiffer && !request.setting.state.choices.audio) return { backend: browser, source };
      const [first] = candidates;
      if (first && attempts.length === this.#firstAttempt) attempts.push({ backend: first.name, error: result.error });
      throw result.error;
    }
    if (result?.status !== 'known') {
      const [backend] = candidates;
      if (backend) return { backend, source };
      throw result?.error ?? attempts[this.#firstAttempt]!.error;
    }
    const verdicts = plan(candidates, situationOf(selection, file, result.info));
    for (const { backend, fit, warning } of verdicts) {
      if (fit === 'whole' || fit === 'flawed') continue;
      const message = warning?.message ?? 'The browser would misread it.';
      const error = new MediaCtrlError('unsupported', message, { finding: warning && 'missing-codec' });
      selection.tried.add(backend);
      attempts.push({ backend: backend.name, error });
      if (fit === 'partial') this.#lastResorts.push({ backend, source, index, file });
    }
    const best = verdicts.find(({ backend }) => !selection.tried.has(backend));
    if (best) return { backend: best.backend, source };
    throw explainRefusal(attempts.slice(this.#firstAttempt), !!request.backend?.trim(), result.info.type);
  }

  /** MPEG-TS, and MP4 with headers, nearly always need the demuxer, so fetch it in parallel with the first bytes. */
  async #expectDemuxer(file: MediaFile): Promise<void> {
    const { source } = file;
    const isLikely = source.hasHeaders() ? matchesHints(source, MP4) : matchesHints(source, TRANSPORT_STREAM);
    const backend = isLikely && this.#selection.candidates(source).find(({ demuxer }) => demuxer === 'mediabunny');
    if (!backend) return;
    void Promise.allSettled([backend.load?.().then(({ preload }) => preload?.())]);
    (await file.resource()).expectDemuxing();
  }

  async #settleForPart(failure: MediaCtrlError): Promise<Media> {
    // Don't fall back to partial playback after a network error, or where it would hide why the video was refused.
    if (failure.kind === 'network' || NOT_EVEN_IN_PART.includes(failure.finding)) throw failure;
    for (const { index, file, backend, source } of this.#lastResorts) {
      this.#selection.moveTo(index, file);
      const outcome = await this.#try({ backend, source, isLastResort: true });
      if (!outcome) continue;
      if (!isMediaCtrlError(outcome)) return outcome;
      this.#selection.attempts.push({ backend: backend.name, error: outcome });
      if (outcome.kind === 'limit' || outcome.finding === 'request') failure = outcome;
    }
    throw failure;
  }
}

async function readLastByte(resource: MediaResource): Promise<void> {
  const { signal } = resource;
  if (await resource.hasRandomAccess(signal)) await resource.read(resource.size! - 1, resource.size!, signal);
}
