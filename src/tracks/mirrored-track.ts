import type { Access } from '../io/access.js';
import { isTemporary } from '../io/retry.js';
import { isMediaCtrlError } from '../util/errors.js';
import { mapInSlices } from '../util/time-slice.js';
import { copyOfCue } from './copy-cue.js';
import { failedTracks } from './failed-tracks.js';
import { layerSources } from './layers/layer.js';
import { loadCues, type LoadedCues } from './load-cues.js';
import { createSourcelessTrack } from './sourceless-track.js';
import { FORCED, forcedSubtitles, primaryLanguage } from './track-modes.js';
import { bitmapTracks } from './whole-tracks.js';
import { isMediaElement } from '../util/dom.js';
import { fileNameOf } from '../util/file-name.js';

export interface TrackContext {
  readonly access: Access;
  /** The file has loaded or failed. */
  changed(): void;
  warn(message: string): void;
}

/**
 * The `TextTrack` of one `<track>` child. Browsers list tracks only for the children of a media element, so we put a
 * copy with no `src` in a hidden one, and add the cues ourselves.
 */
export class MirroredTrack {
  /** The copy. */
  readonly element: HTMLTrackElement;
  /** The browser's own track of the `<track>`. */
  readonly nativeTrack: TextTrack;
  readonly #original: HTMLTrackElement;
  #toldMode: TextTrackMode = 'disabled';
  /** The URL of the cues that are loaded or loading, and whether they were requested with headers. */
  #loadedFrom?: string;
  #loading?: AbortController;
  #fileCues: VTTCue[] = [];
  #failure?: { readonly at: number; readonly isTemporary: boolean };
  /** The last warning, so that retries do not repeat it. */
  #warning?: string;
  #readyState: number = HTMLTrackElement.NONE;
  /** The cues that the page's `<video>` had loaded, which need no second request. */
  #inherited?: { readonly src: string; readonly cues: VTTCue[] };
  readonly #removed = new AbortController();

  constructor(original: HTMLTrackElement, isOfBackend: boolean) {
    this.#original = original;
    this.nativeTrack = original.track;
    this.element = createSourcelessTrack(original.kind);
    this.#copyAttributes();
    if (isOfBackend && 'bitmap' in original.dataset) bitmapTracks.add(this.track);
    // Only Safari knows this kind.
    if (isOfBackend && original.getAttribute('kind') === FORCED) {
      Object.defineProperty(this.track, 'kind', { value: FORCED });
    }
    if (isOfBackend && 'forced' in original.dataset) forcedSubtitles.add(this.track);
    const video = original.parentElement;
    if (isMediaElement(video)) this.#takeOverFrom(video);
    else moveCues(original.track, this.track);
    Object.defineProperty(original, 'track', { value: this.track, configurable: true });
    Object.defineProperty(original, 'readyState', { get: () => this.#readyState, configurable: true });
  }

  get track(): TextTrack {
    return this.element.track;
  }

  /** Follows the `<track>`. As in browsers, a file is fetched only once its track is enabled. */
  sync(context: TrackContext): void {
    this.#copyAttributes();
    this.#tellMode();
    const { src } = this.#original;
    const from = `${src} ${context.access.sendsHeadersTo(src)}`;
    if (this.track.mode === 'disabled') this.forgetFailure();
    if (from === this.#loadedFrom) return;
    this.#clear();
    if (this.track.mode === 'disabled' || !src) return;
    this.#loadedFrom = from;
    this.#load(context);
  }

  /** Makes the next `sync()` retry a file that has failed. */
  forgetFailure(): void {
    if (this.#failure) this.#clear();
  }

  /** Whether the file failed at least `ms` ago with a temporary error. */
  isDueAgain(ms: number): boolean {
    return !!this.#failure?.isTemporary && performance.now() - this.#failure.at >= ms;
  }

  remove(): void {
    const { mode } = this.track;
    this.#clear();
    this.element.remove();
    this.#removed.abort();
    for (const name of ['track', 'readyState']) Reflect.deleteProperty(this.#original, name);
    if (isMediaElement(this.#original.parentElement)) this.#original.track.mode = mode;
  }

  /** The browser must not draw the cues too, so its own track stays off. Turning that on turns on ours. */
  #takeOverFrom(video: HTMLMediaElement): void {
    const { track: native, src, readyState } = this.#original;
    // Chromium auto-selects a track unless every track's mode has been set by script.
    native.mode = 'hidden';
    const cues = readyState === HTMLTrackElement.LOADED ? ([...native.cues!] as VTTCue[]) : undefined;
    // Reuse the loaded cues, unless they have voices or classes: the browser does not expose their `STYLE` blocks.
    if (cues && !cues.some(({ text }) => /<(v|\w+\.)/.test(text))) this.#inherited = { src, cues: cues.map(copyOfCue) };
    native.mode = 'disabled';
    const follow = (): void => {
      if (native.mode !== 'showing') return;
      native.mode = 'disabled';
      this.track.mode = 'showing';
    };
    video.textTracks.addEventListener('change', follow, { signal: this.#removed.signal });
  }

  /** Fires `change` on the `<track>`, which tells a backend whether to deliver its cues. */
  #tellMode(): void {
    if (this.track.mode === this.#toldMode) return;
    this.#toldMode = this.track.mode;
    this.#original.dispatchEvent(new Event('change'));
  }

  #load(context: TrackContext): void {
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    const { src, label, srclang } = this.#original;
    this.#readyState = HTMLTrackElement.LOADING;
    const name = label || fileNameOf(src);
    const warn = (trouble: string): void => context.warn(`The track "${name}" ${trouble}`);
    const loading: Promise<LoadedCues> =
      this.#inherited?.src === src
        ? Promise.resolve(this.#inherited)
        : loadCues(src, { signal, access: context.access }, primaryLanguage(srclang.toLowerCase()));
    loading.then(
      async ({ cues, source, trouble }) => {
        if (signal.aborted) return;
        this.#fileCues = cues;
        if (source) layerSources.set(this.#original, source);
        await mapInSlices(cues, (cue) => signal.aborted || this.track.addCue(cue));
        if (signal.aborted) return;
        this.#warning = undefined;
        this.#readyState = HTMLTrackElement.LOADED;
        context.changed();
        this.#original.dispatchEvent(new Event('load'));
        if (trouble) warn(trouble);
      },
      (error: Error) => {
        if (signal.aborted) return;
        this.#failure = { at: performance.now(), isTemporary: isMediaCtrlError(error) && isTemporary(error) };
        if (!this.#failure.isTemporary) failedTracks.add(this.track);
        this.#readyState = HTMLTrackElement.ERROR;
        context.changed();
        this.#original.dispatchEvent(new Event('error'));
        const warning = `${src} ${error.message}`;
        if (warning !== this.#warning) warn(error.message);
        this.#warning = warning;
      },
    );
  }

  #clear(): void {
    this.#loading?.abort();
    // A backend's track has no URL, and the backend manages its layer source.
    if (this.#loadedFrom) layerSources.delete(this.#original);
    this.#loadedFrom = undefined;
    this.#failure = undefined;
    failedTracks.delete(this.track);
    this.#readyState = HTMLTrackElement.NONE;
    // From the end, as each removal shifts the later cues.
    for (const cue of this.#fileCues.toReversed()) {
      if (cue.track === this.track) this.track.removeCue(cue);
    }
    this.#fileCues = [];
  }

  #copyAttributes(): void {
    for (const name of ['kind', 'label', 'srclang', 'id'] as const) {
      if (this.element[name] !== this.#original[name]) this.element[name] = this.#original[name];
    }
  }
}

/** A backend or the page may have added cues before this code was loaded. */
function moveCues(from: TextTrack, to: TextTrack): void {
  const { mode } = from;
  // A track that is disabled does not list its cues.
  from.mode = 'hidden';
  for (const cue of [...(from.cues ?? [])]) {
    from.removeCue(cue);
    to.addCue(cue);
  }
  from.mode = mode;
}
