/** As in `VideoPlaybackQuality`: the frames that were due, and those of them that were not shown. */
export interface FrameCounts {
  readonly totalVideoFrames: number;
  readonly droppedVideoFrames: number;
}

export const addCounts = (a?: FrameCounts, b?: FrameCounts): FrameCounts => ({
  totalVideoFrames: (a?.totalVideoFrames ?? 0) + (b?.totalVideoFrames ?? 0),
  droppedVideoFrames: (a?.droppedVideoFrames ?? 0) + (b?.droppedVideoFrames ?? 0),
});
