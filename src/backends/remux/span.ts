import {
  EncodedPacketSink,
  FLAC,
  IsobmffInputFormat,
  MPEG_TS,
  type Input,
  type InputTrack,
  type InputAudioTrack,
  type InputVideoTrack,
} from 'mediabunny';
import type { MediaInfo } from '../../probe/media-info.js';
import { EPSILON } from '../../frames/frame-times.js';
import { ENCODER_DELAY_SECONDS } from '../../mse/pre-roll.js';
import { endOfLongFile } from '../../probe/mpeg-ts/long-files.js';

/** The part of a file's own timeline that is played. */
export interface Span {
  /** Where the feed begins. That is before `start` where an edit list hides a key frame that later frames need. */
  readonly origin: number;
  /** The timestamp that the viewer sees as 0. */
  readonly start: number;
  readonly end: number;
  /** Where an edit list ends the media, if it does. */
  readonly cutAt?: number;
}

interface Tracks {
  readonly video: InputVideoTrack | null;
  readonly audio?: InputAudioTrack;
  /** The video is rendered on a canvas, not fed to the `<video>`. */
  readonly isPainted: boolean | null;
}

/** Where an edit list begins within a frame, Chromium and ffmpeg leave that frame out. */
async function firstWholeFrame(video: InputVideoTrack): Promise<number> {
  const atStart = await new EncodedPacketSink(video).getPacket(0, { metadataOnly: true });
  return atStart && atStart.timestamp < -EPSILON ? atStart.timestamp + atStart.duration : 0;
}

export async function spanOf(input: Input, info: MediaInfo, { video, audio, isPainted }: Tracks): Promise<Span> {
  const tracks = [video, audio].filter((track) => !!track);
  const firstFrame = (await video?.getFirstTimestamp()) ?? Infinity;
  const firstSample = Math.min(firstFrame, (await audio?.getFirstTimestamp()) ?? Infinity);
  const hasLeadIn = firstFrame - firstSample < ENCODER_DELAY_SECONDS && (await input.getFormat()) === MPEG_TS;
  const start =
    video && firstFrame < 0 ? await firstWholeFrame(video) : Math.max(0, hasLeadIn ? firstFrame : firstSample);
  const needsPreRoll = video && !isPainted && firstFrame < 0;
  const keyAtStart = async (track: InputVideoTrack): Promise<number> =>
    (await new EncodedPacketSink(track).getKeyPacket(0, { verifyKeyPackets: true }))?.timestamp ?? firstFrame;
  const origin = needsPreRoll ? await keyAtStart(video) : start;

  const stored =
    (await input.getDurationFromMetadata()) || (await endOfLongFile(input)) || (await input.computeDuration(tracks));
  const ends = (info.tracks ?? [])
    .filter(({ kind }) => kind !== 'text')
    .map(({ editList }) => editList?.end ?? Infinity);
  // The edit list of a fragmented file may cover only the samples in its header.
  const cutAt = ends.length && !info.isFragmented ? Math.max(...ends) : Infinity;
  return { origin, start, end: Math.min(stored, cutAt), cutAt };
}

/** Whether an early end must mean a truncated file. Otherwise the duration may be an estimate, or another track's. */
export async function hasExactEnd(input: Input, { isFragmented }: MediaInfo, track: InputTrack): Promise<boolean> {
  const format = await input.getFormat();
  if (isFragmented || !(format instanceof IsobmffInputFormat)) return format === FLAC;
  // Mediabunny returns no last packet if that lies beyond the end of the file.
  return !(await new EncodedPacketSink(track).getPacket(Infinity, { metadataOnly: true }));
}
