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

/** Browsers play these without the audio that they often have, so the file is asked first. */
export const MATROSKA: Hints = { types: ['video/matroska', 'video/x-matroska'], extensions: ['mkv'] };

/** All that the page asked of one load. */
export interface LoadRequest extends Omit<LoadOptions, 'headers'> {
  readonly inputs: readonly Alternative[];
  accessTo(src: SourceInput): Access;
  /** What every backend is told. */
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
  /** It failed in mid-play, and had hardly played since it was last opened again. */
  readonly isRepeat?: boolean;
  /** The network is taken to be at fault, so the same turn comes again. */
  readonly isOutage?: boolean;
}

/** Which of a load's inputs has its turn, and which backends have had theirs. `search.ts` decides what comes next. */
export class Selection {
  readonly request: LoadRequest;
  readonly caller: Caller;
  readonly attempts: Attempt[] = [];
  /** Those that have had their turn at the present input. */
  readonly tried = new Set<Backend>();
  index = 0;
  #file?: MediaFile;

  constructor(request: LoadRequest, caller: Caller) {
    this.request = request;
    this.caller = caller;
  }

  /** The present input. Throws if that is no source. */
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

  /** The backends that have yet to have their turn, in the page's order or else the best first. */
  candidates(source: Source): Backend[] {
    const { backend = '', setting } = this.request;
    const all = namedBackends(backend) ?? rankedBackends(source, !!setting.slotted && !this.index);
    return all.filter((candidate) => !this.tried.has(candidate));
  }

  /** The turn that may be taken before anything is known of the file. For a plain MP4 that is the browser's. */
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

  /** Resolves with the error if the backend fails, and with nothing if the plan prefers another after all. */
  async try(turn: Turn, position: Position): Promise<Media | MediaCtrlError | undefined> {
    const { backend, isLastResort } = turn;
    const { setting, configs } = this.request;
    const { attempts, caller, file } = this;
    const { signal, listener } = caller;
    // An attempt that began after the abort would never hear of it.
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

  /** Forgets all that has been read, as the server may have another file by now. */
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
