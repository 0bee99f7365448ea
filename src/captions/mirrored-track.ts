import { loadCues } from './load-cues.js';

/** An address may be a whole file, as `data:`. */
const MAX_NAME_LENGTH = 80;

export interface TrackContext {
  readonly credentials: RequestCredentials;
  loaded(): void;
  warn(message: string): void;
}

/**
 * The `TextTrack` of one `<track>` child. The browser makes tracks only for the children of a media element, so this
 * is a copy without `src` in a hidden one, and the cues are ours.
 */
export class MirroredTrack {
  readonly #original: HTMLTrackElement;
  readonly #copy = document.createElement('track');
  #toldMode: TextTrackMode = 'disabled';
  /** The language and address of the cues that are held or on their way. */
  #loadedFrom?: string;
  #loading?: AbortController;
  #cues: VTTCue[] = [];
  #active: VTTCue[] = [];

  constructor(original: HTMLTrackElement) {
    this.#original = original;
    this.#copyAttributes();
    // The hidden element has no clock, so it never finds an active cue.
    Object.defineProperty(this.track, 'activeCues', { get: () => this.#activeCueList() });
    Object.defineProperty(original, 'track', { value: this.track, configurable: true });
    // The browser empties a track when it finds that there is no `src` to load, which may be after our cues came.
    this.#copy.onerror = (): void => this.#addMissingCues();
  }

  get track(): TextTrack {
    return this.#copy.track;
  }

  get element(): HTMLTrackElement {
    return this.#copy;
  }

  get active(): readonly VTTCue[] {
    return this.#active;
  }

  /** Follows the `<track>`. As in browsers, a file is fetched only once its track is enabled. */
  sync(context: TrackContext): void {
    this.#copyAttributes();
    this.#tellMode();
    const { src, srclang } = this.#original;
    const from = `${srclang} ${src}`;
    if (from === this.#loadedFrom) return;
    this.#clear();
    if (this.track.mode === 'disabled' || !src) return;
    this.#loadedFrom = from;
    this.#load(context);
  }

  /** Moves to `time`, fires the events of the cues, and returns when the next one begins or ends. */
  advance(time: number): number {
    const cues = [...(this.track.cues ?? [])] as VTTCue[];
    const before = this.#active;
    const now = cues.filter(({ startTime, endTime }) => startTime <= time && time < endTime);
    this.#active = now;
    const left = before.filter((cue) => !now.includes(cue));
    const entered = now.filter((cue) => !before.includes(cue));
    for (const cue of left) cue.dispatchEvent(new Event('exit'));
    for (const cue of entered) cue.dispatchEvent(new Event('enter'));
    if (left.length || entered.length) {
      for (const target of [this.track, this.#original]) target.dispatchEvent(new Event('cuechange'));
    }
    const nextStart = cues.find(({ startTime }) => startTime > time)?.startTime ?? Infinity;
    return Math.min(nextStart, ...now.map(({ endTime }) => endTime));
  }

  remove(): void {
    this.#clear();
    this.#copy.remove();
    Reflect.deleteProperty(this.#original, 'track');
  }

  /** A backend that supplies the cues learns by this whether they are wanted. */
  #tellMode(): void {
    if (this.track.mode === this.#toldMode) return;
    this.#toldMode = this.track.mode;
    this.#original.dispatchEvent(new Event('change'));
  }

  #load(context: TrackContext): void {
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    const { src, srclang, label } = this.#original;
    const name = label || fileNameOf(src);
    const warn = (trouble: string): void => context.warn(`The track "${name}" ${trouble}`);
    loadCues(src, srclang, { signal, credentials: context.credentials }).then(
      ({ cues, trouble }) => {
        if (signal.aborted) return;
        this.#cues = cues;
        this.#addMissingCues();
        context.loaded();
        this.#original.dispatchEvent(new Event('load'));
        if (trouble) warn(trouble);
      },
      (error: Error) => {
        if (signal.aborted) return;
        this.#original.dispatchEvent(new Event('error'));
        warn(error.message);
      },
    );
  }

  #addMissingCues(): void {
    for (const cue of this.#cues) {
      if (!cue.track) this.track.addCue(cue);
    }
  }

  #clear(): void {
    this.#loading?.abort();
    this.#loadedFrom = undefined;
    for (const cue of this.#cues) {
      if (cue.track) this.track.removeCue(cue);
    }
    this.#cues = [];
  }

  /** A script cannot make a `TextTrackCueList`, so this is an array with its method. */
  #activeCueList(): TextTrackCueList | null {
    if (this.track.mode === 'disabled') return null;
    const getCueById = (id: string): VTTCue | null => this.#active.find((cue) => id !== '' && cue.id === id) ?? null;
    return Object.assign([...this.#active], { getCueById });
  }

  #copyAttributes(): void {
    for (const name of ['kind', 'label', 'srclang', 'id'] as const) {
      if (this.#copy[name] !== this.#original[name]) this.#copy[name] = this.#original[name];
    }
  }
}

function fileNameOf(address: string): string {
  const { pathname } = new URL(address, document.baseURI);
  return pathname.slice(pathname.lastIndexOf('/') + 1).slice(0, MAX_NAME_LENGTH);
}
