// ASS and bitmap subtitles bring their own styling, and are drawn on a layer over the video instead of as cues.

export interface LayerContext {
  /** The player, for the size of its video. */
  readonly host: HTMLElement & Pick<HTMLVideoElement, 'videoWidth' | 'videoHeight'>;
  /** Asks for another `draw()`. */
  redraw(): void;
  /** `trouble` completes the sentence 'The track "name" …'. Each text is reported once. */
  warn(trouble: string): void;
  /** Removes the layer, falls back to plain cues if there are any, and warns. */
  fail(cause: unknown): void;
}

export interface Layer {
  /** Draws the track at `time`. Returns the time of the next change, or `time` itself during an animation. */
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

/** Bubbles from a file's `<track>` when its source has more to draw, which may not have added any cue. */
export const LAYER_SOURCE_CHANGED = 'media-ctrl-layer-source';
