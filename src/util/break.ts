type BreakUrls = string | URL | readonly (string | URL)[] | null | undefined;

/** Other media that plays before, within or after the programme. Times are in ms. */
export interface Break {
  readonly time: number | 'end';
  /** One URL, or several that play in order. A function is called shortly before the break, and may return none. */
  readonly src: BreakUrls | (() => BreakUrls | Promise<BreakUrls>);
  /** The viewer may skip the break after this time. */
  readonly skipAfter?: number;
  /** The break is cut off after this time. */
  readonly playoutLimit?: number;
  /** How much of the programme it replaces. `duration` is the break's own length. */
  readonly resumeOffset?: number | 'duration';
}
