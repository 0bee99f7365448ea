type BreakUrls = string | URL | readonly (string | URL)[] | null | undefined;

/** Other media that plays before, within or after the programme. Times are in ms. */
export interface Break {
  readonly time: number | 'end';
  /** One URL, or several that play in turn. A function is called when the break is near, and may give none. */
  readonly src: BreakUrls | (() => BreakUrls | Promise<BreakUrls>);
  /** The viewer may skip it after so long. */
  readonly skipAfter?: number;
  /** It is cut off after so long. */
  readonly playoutLimit?: number;
  /** How much of the programme it replaces. `duration` is as much as has played of the break. */
  readonly resumeOffset?: number | 'duration';
}
