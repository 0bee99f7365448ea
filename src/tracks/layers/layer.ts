// Subtitles that have a look of their own, ASS and bitmaps, are drawn on a layer over the video instead of as cues.

export interface LayerContext {
  /** The player, for the size of its video. */
  readonly host: HTMLElement & Pick<HTMLVideoElement, 'videoWidth' | 'videoHeight'>;
  /** Asks for another `draw()`. */
  redraw(): void;
  /** `trouble` is worded to follow the name of the track. Each is passed on once. */
  warn(trouble: string): void;
  /** Gives up the layer. */
  fail(cause: unknown): void;
}

export interface Layer {
  /** Shows what is due at a time of the track. Gives the time of the next change, which is that time during an animation. */
  draw(time: number): number;
  remove(): void;
}

export interface LayerSource {
  /** The cues that the layer stands in for. Absent if the track has no text. */
  readonly plainCues?: WeakSet<TextTrackCue>;
  createLayer(context: LayerContext): Promise<Layer>;
}

/** By the `<track>` of the page or the file. */
export const layerSources = new WeakMap<HTMLTrackElement, LayerSource>();

/** Bubbles from the `<track>` of a file when its source has more to draw, which need not bring a cue. */
export const LAYER_SOURCE_CHANGED = 'media-ctrl-layer-source';
