import { EncodedPacketSink, type Input, type InputAudioTrack, type InputVideoTrack } from 'mediabunny';
import type { MediaInfo } from '../../probe/media-info.js';

/** The part of a file's own timeline that is played. */
export interface Span {
  /** Where the feed begins. That is before `start` where an edit list hides a key frame that later frames need. */
  readonly origin: number;
  /** The timestamp that the viewer knows as 0. */
  readonly start: number;
  readonly end: number;
  /** Present where an edit list hides all from there on. */
  readonly cutAt?: number;
}

interface Tracks {
  readonly video: InputVideoTrack | null;
  readonly audio?: InputAudioTrack;
  /** The frames do not go through the feed. */
  readonly isPainted: boolean | null;
}

export async function spanOf(input: Input, info: MediaInfo, { video, audio, isPainted }: Tracks): Promise<Span> {
  const tracks = [video, audio].filter((track) => !!track);
  const firstFrame = (await video?.getFirstTimestamp()) ?? Infinity;
  const start = Math.max(0, Math.min(firstFrame, (await audio?.getFirstTimestamp()) ?? Infinity));
  const needsPreRoll = video && !isPainted && firstFrame < 0;
  const keyAtStart = async (track: InputVideoTrack): Promise<number> =>
    (await new EncodedPacketSink(track).getKeyPacket(0, { verifyKeyPackets: true }))?.timestamp ?? firstFrame;
  const origin = needsPreRoll ? await keyAtStart(video) : start;

  const stored = (await input.getDurationFromMetadata()) || (await input.computeDuration(tracks));
  const ends = (info.tracks ?? [])
    .filter(({ kind }) => kind !== 'text')
    .map(({ editList }) => editList?.end ?? Infinity);
  // The edit list of a fragmented file may cover only the samples in its header.
  const cutAt = ends.length && !info.isFragmented ? Math.max(...ends) : Infinity;
  return { origin, start, end: Math.min(stored, cutAt), cutAt };
}
