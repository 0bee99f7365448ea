import type { AudioCodec, Rotation, VideoCodec } from 'mediabunny';
import { codecsIn } from '../../io/hints.js';
import { canFeed } from '../../mse/media-feed.js';
import type { OutputTrack } from '../../mse/packet-writer.js';
import { CODECS } from '../../probe/codecs.js';
import type { AudioStream } from './probe.js';
import type { VideoStream } from './video-stream.js';

/** How a track is remuxed for the browser. */
export type Copy = OutputTrack & {
  readonly config: VideoDecoderConfig | AudioDecoderConfig;
  readonly isReordered?: boolean;
};

/** The rotation for each display matrix. Mirrored video is not listed, and so is not copied. */
const ROTATIONS: Partial<Record<string, Rotation>> = {
  '1,0,0,1': 0,
  '0,1,-1,0': 90,
  '-1,0,0,-1': 180,
  '0,-1,1,0': 270,
};
/** Undefined if the browser cannot play the video as it is. */
export function videoCopyOf(video: VideoStream): Copy | undefined {
  const { pixelFormat, pixelAspect, width, height, turn, isReordered, colours } = video;
  const known = CODECS.find(({ ffmpeg }) => ffmpeg === video.codec);
  // This build of ffmpeg has no decoder for AV1, and so cannot tell its pixel format.
  const parameter = known?.profiles?.[pixelFormat.replace('yuvj', 'yuv') || 'yuv420p'];
  const rotation = ROTATIONS[turn.join()];
  if (!known?.type || !parameter || rotation === undefined) return undefined;
  const type = `${known.type.split(';')[0]}; codecs="${parameter}"`;
  const aspect = { displayAspectWidth: Math.round(width * pixelAspect), displayAspectHeight: height };
  const config = { codec: parameter, codedWidth: width, codedHeight: height, colorSpace: colours, ...aspect };
  const codec = known.demuxed as VideoCodec;
  return canFeed(type) ? { kind: 'video', type, codec, config, rotation, isReordered } : undefined;
}

export function audioCopyOf({ codec, stored, startsLate }: AudioStream): Copy | undefined {
  const { type, demuxed } = CODECS.find(({ ffmpeg }) => ffmpeg === codec) ?? {};
  // The browser would stall waiting for late audio. Decoded audio can be padded with silence.
  if (!type || startsLate || !canFeed(type)) return undefined;
  const config = { codec: codecsIn(type)[0]!, sampleRate: stored.sampleRate, numberOfChannels: stored.channels };
  return { kind: 'audio', type, codec: demuxed as AudioCodec, config };
}
