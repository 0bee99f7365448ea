import type { AudioCodec, Rotation, VideoCodec } from 'mediabunny';
import { canFeed } from '../../mse/media-feed.js';
import type { OutputTrack } from '../../mse/packet-writer.js';
import type { AudioStream } from './probe.js';
import type { VideoStream } from './video-stream.js';

/** How a track goes to the browser as it is. */
export type Copy = OutputTrack & {
  readonly index: number;
  readonly config: VideoDecoderConfig | AudioDecoderConfig;
  readonly isReordered?: boolean;
};

interface Family {
  readonly codec: VideoCodec;
  readonly container: string;
  /** The `codecs` parameter for each pixel format. Browsers go by its profile, and not by its level. */
  readonly parameters: Partial<Record<string, string>>;
}

const FAMILIES: Partial<Record<string, Family>> = {
  h264: {
    codec: 'avc',
    container: 'mp4',
    parameters: {
      yuv420p: 'avc1.640033',
      yuv420p10le: 'avc1.6e0033',
      yuv422p: 'avc1.7a0033',
      yuv422p10le: 'avc1.7a0033',
      yuv444p: 'avc1.f40033',
    },
  },
  hevc: {
    codec: 'hevc',
    container: 'mp4',
    parameters: { yuv420p: 'hvc1.1.6.L153.B0', yuv420p10le: 'hvc1.2.4.L153.B0' },
  },
  vp8: { codec: 'vp8', container: 'webm', parameters: { yuv420p: 'vp8' } },
  vp9: { codec: 'vp9', container: 'webm', parameters: { yuv420p: 'vp09.00.51.08', yuv420p10le: 'vp09.02.51.10' } },
  av1: { codec: 'av1', container: 'mp4', parameters: { yuv420p: 'av01.0.13M.08', yuv420p10le: 'av01.0.13M.10' } },
};
/** By the display matrix. A mirrored video has none. */
const ROTATIONS: Partial<Record<string, Rotation>> = {
  '1,0,0,1': 0,
  '0,1,-1,0': 90,
  '-1,0,0,-1': 180,
  '0,-1,1,0': 270,
};
const AUDIO_FAMILIES: Partial<Record<string, { codec: AudioCodec; parameter: string }>> = {
  aac: { codec: 'aac', parameter: 'mp4a.40.2' },
  mp3: { codec: 'mp3', parameter: 'mp3' },
};

/** Gives nothing for a video that the browser cannot decode. */
export function videoCopyOf(video: VideoStream): Copy | undefined {
  const { index, codec, pixelFormat, pixelAspect, width, height, turn, isReordered } = video;
  const family = FAMILIES[codec];
  // This build of ffmpeg has no decoder for AV1, and so cannot tell its pixel format.
  const parameter = family?.parameters[pixelFormat.replace('yuvj', 'yuv') || 'yuv420p'];
  const rotation = ROTATIONS[turn.join()];
  if (!family || !parameter || rotation === undefined) return undefined;
  const type = `video/${family.container}; codecs="${parameter}"`;
  const aspect = { displayAspectWidth: Math.round(width * pixelAspect), displayAspectHeight: height };
  const config = { codec: parameter, codedWidth: width, codedHeight: height, ...aspect };
  return canFeed(type) ? { kind: 'video', index, type, codec: family.codec, config, rotation, isReordered } : undefined;
}

export function audioCopyOf({ index, codec, stored, startsLate }: AudioStream): Copy | undefined {
  const family = AUDIO_FAMILIES[codec];
  // The browser would wait for it, where decoded audio gets silence before it.
  if (!family || startsLate) return undefined;
  const type = `audio/mp4; codecs="${family.parameter}"`;
  const config = { codec: family.parameter, sampleRate: stored.sampleRate, numberOfChannels: stored.channels };
  return canFeed(type) ? { kind: 'audio', index, type, codec: family.codec, config } : undefined;
}
