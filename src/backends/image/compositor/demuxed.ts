/** A frame as its file stores it: a rectangle that is drawn over what the frames before it have left. */
export interface SubFrame {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** Whether what lies under it shows through. Otherwise it replaces its rectangle. */
  readonly blends: boolean;
  /** What its rectangle holds for the next frame: this frame, transparent pixels, or what it held before. */
  readonly dispose: 'none' | 'background' | 'previous';
  /** The parts of a still file of the same format that has only this rectangle. */
  toStill(): BlobPart[];
}

export interface Demuxed {
  readonly width: number;
  readonly height: number;
  readonly frames: readonly SubFrame[];
}
