import type { Access } from '../io/access.js';
import { matchesHints, type Hints } from '../io/hints.js';
import type { ResourceOwner } from '../io/media-resource.js';
import { createSource, type Alternative, type LoadOptions, type Source, type SourceInput } from '../io/source.js';
import { MediaFile } from '../probe/media-file.js';
import { MediaCtrlError, toMediaCtrlError, type Attempt } from '../util/errors.js';
import { hangsOnGif } from '../video/quirks.js';
import { attempt, type Media, type Position, type Terms, type Turn } from './attempt.js';
import type { Backend, BackendContext, Playback } from './backend.js';
import { ELEMENT_BACKEND, namedBackends, rankedBackends } from './registry.js';

/** Browsers often play Matroska without its audio, so it is probed first. */
export const MATROSKA: Hints = { types: ['video/matroska', 'video/x-matroska'], extensions: ['mkv'] };

/** All that the page asked of one load. */
export interface LoadRequest extends Omit<LoadOptions, 'headers'> {
  readonly inputs: readonly Alternative[];
  accessTo(src: SourceInput): Access;
  /** Passed on to every backend's context. */
  readonly setting: Pick<
    BackendContext,
    'host' | 'stage' | 'elements' | 'preload' | 'playsInline' | 'livePatience' | 'isLive' | 'slotted' | 'state'
  >;
  readonly configs?: Record<string, object> | null;
}

/** What the load hands on to each attempt. */
interface Caller extends Pick<Terms, 'signal' | 'listener' | 'backoff'>, Pick<ResourceOwner, 'replaced'> {
  accepts(selection: Selection, turn: Turn, playback: Playback): Promise<boolean>;
}

/** A turn that has failed. */
export interface Failure extends Turn {
  readonly error: MediaCtrlError;
  /** It failed during playback, within about 2 s of being reopened. */
  readonly isRepeat?: boolean;
  /** The failure counts as a network outage, so the same backend is retried. */
  readonly isOutage?: boolean;
}

/** Tracks a load's current input and the backends tried on it. `search.ts` decides what comes next. */
export class Selection {
  readonly request: LoadRequest;
  readonly caller: Caller;
  readonly attempts: Attempt[] = [];
  /** The backends tried on the current input. */
  readonly tried = new Set<Backend>();
  index = 0;
  #file?: MediaFile;

  constructor(request: LoadRequest, caller: Caller) {
    this.request = request;
    this.caller = caller;
  }

  /** The current input's file. Throws if the input is not a valid source. */
  get file(): MediaFile {
    const { request } = this;
    const { signal, listener, backoff, replaced } = this.caller;
    const { src, type } = request.inputs[this.index]!;
    const options = { proxy: request.proxy, type: request.type || type };
    this.#file ??= new MediaFile(createSource(src, options, request.accessTo(src), signal), {
      signal,
      backoff,
      host: request.setting.host,
      progressed: () => listener.changed('buffered'),
      replaced,
    });
    return this.#file;
  }

  /** The untried backends, in the page's order or else best first. */
  candidates(source: Source): Backend[] {
    const { backend = '', setting } = this.request;
    const all = namedBackends(backend) ?? rankedBackends(source, !!setting.slotted && !this.index);
    return all.filter((candidate) => !this.tried.has(candidate));
  }

  /** The backend to try without probing the file, if any. For a plain MP4 that is `native`. */
  blindTurn(): Turn | undefined {
    const { source, probed } = this.file;
    const [backend] = this.candidates(source);
    const needsPlan =
      source.hasHeaders() ||
      source.extension === 'ts' ||
      matchesHints(source, MATROSKA) ||
      (source.blob && !source.type && !source.extension && hangsOnGif()) ||
      this.request.setting.state.choices.audio;
    // The page's own element is loading already.
    const mustWait = backend?.demuxer && needsPlan && backend.name !== ELEMENT_BACKEND;
    return backend && !this.tried.size && !probed && !mustWait ? { backend, source } : undefined;
  }

  /** Resolves with the error if the backend fails, and undefined if the probe shows that another is better. */
  async try(turn: Turn, position: Position): Promise<Media | MediaCtrlError | undefined> {
    const { backend, isLastResort } = turn;
    const { setting, configs } = this.request;
    const { attempts, caller, file } = this;
    const { signal, listener } = caller;
    // An attempt that started after the abort would never get the `abort` event.
    signal.throwIfAborted();
    const partial: BackendContext['partial'] = (kind, message = '') => {
      if (!isLastResort) throw new MediaCtrlError('unsupported', message, { finding: 'partial' });
      if (kind && !signal.aborted) listener.warn(kind, message);
    };
    const accept = (playback: Playback): Promise<boolean> => caller.accepts(this, turn, playback);
    this.tried.add(backend);
    if (setting.slotted) setting.slotted.isInUse = backend.name === ELEMENT_BACKEND;
    const config = configs?.[backend.name];
    try {
      const media = await attempt(turn, { ...caller, ...setting, file, attempts, config, position, partial, accept });
      if (!media) this.tried.delete(backend);
      return media;
    } catch (thrown) {
      signal.throwIfAborted();
      return toMediaCtrlError(thrown);
    }
  }

  /** Drops all cached data, as the file on the server may have changed. */
  closeFile(reason?: MediaCtrlError): void {
    this.#file?.close();
    this.#file = undefined;
    if (reason?.finding !== 'changed') return;
    this.tried.clear();
    this.request.setting.state.keepTracksOf();
  }

  moveTo(index: number, file?: MediaFile): void {
    this.index = index;
    this.#file = file;
    this.tried.clear();
  }
}
