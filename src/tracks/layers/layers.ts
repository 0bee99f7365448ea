import { messageOf } from '../../util/errors.js';
import { fileNameOf } from '../../util/file-name.js';
import { ROUNDING_SECONDS } from '../track-clock.js';
import { layerSources, type Layer, type LayerContext, type LayerSource } from './layer.js';

interface LayersListener {
  redraw(): void;
  warn(message: string): void;
}

interface Entry {
  /** Absent while its code loads, and after a failure. */
  layer?: Layer;
  hasFailed?: boolean;
}

/** Keeps a layer for each showing ASS or bitmap track. */
export class Layers {
  readonly #host: LayerContext['host'];
  readonly #listener: LayersListener;
  readonly #entries = new Map<LayerSource, Entry>();
  readonly #warnings = new WeakMap<LayerSource, Set<string>>();

  constructor(host: LayerContext['host'], listener: LayersListener) {
    this.#host = host;
    this.#listener = listener;
  }

  /** Draws these tracks and removes all other layers. Returns the seconds until the next change, or 0 during an animation. */
  show(tracks: readonly HTMLTrackElement[], time: number, prefersPlain: boolean): number {
    const wanted = new Set<LayerSource>();
    for (const track of tracks) {
      const source = layerSources.get(track);
      if (!source || (prefersPlain && source.plainCues)) continue;
      wanted.add(source);
      if (!this.#entries.has(source)) this.#add(source, track.label || fileNameOf(track.src));
    }
    for (const [source, { layer }] of this.#entries) {
      if (wanted.has(source)) continue;
      layer?.remove();
      this.#entries.delete(source);
    }
    const due = time + ROUNDING_SECONDS;
    return Math.min(...[...this.#entries.values()].map(({ layer }) => layer?.draw(due) ?? Infinity)) - due;
  }

  /** Whether a layer shows this cue, or is about to. */
  covers(cue: TextTrackCue): boolean {
    return [...this.#entries].some(([{ plainCues }, { hasFailed }]) => !hasFailed && plainCues?.has(cue));
  }

  #add(source: LayerSource, name: string): void {
    const entry: Entry = {};
    this.#entries.set(source, entry);
    const isCurrent = (): boolean => this.#entries.get(source) === entry;
    const warnings = this.#warnings.get(source) ?? new Set();
    this.#warnings.set(source, warnings);
    const { redraw } = this.#listener;

    const warn = (trouble: string): void => {
      if (!isCurrent() || warnings.has(trouble)) return;
      warnings.add(trouble);
      // Not within `draw()`, as the page's listener may change the tracks.
      queueMicrotask(() => this.#listener.warn(`The track "${name}" ${trouble}`));
    };
    const fail = (cause: unknown): void => {
      entry.layer?.remove();
      entry.layer = undefined;
      entry.hasFailed = true;
      warn(`${source.plainCues ? 'shows as plain captions' : 'cannot be shown'}. ${messageOf(cause)}`);
      redraw();
    };
    source.createLayer({ host: this.#host, redraw, warn, fail }).then((layer) => {
      if (!isCurrent()) return layer.remove();
      entry.layer = layer;
      redraw();
    }, fail);
  }
}
