// `decodingInfo` requires these, so typical values are given.

const USUAL_STREAM = { bitrate: 5_000_000, framerate: 30 };

/** Asks twice, as Firefox always claims hardware support, and Chromium calls any small video power-efficient. */
export async function usesHardware(config: VideoDecoderConfig): Promise<boolean> {
  const { supported } = await VideoDecoder.isConfigSupported({ ...config, hardwareAcceleration: 'prefer-hardware' });
  if (!supported) return false;
  const { codec, codedWidth: width = 0, codedHeight: height = 0 } = config;
  const video = { ...USUAL_STREAM, width, height, contentType: `video/mp4; codecs="${codec}"` };
  return (await navigator.mediaCapabilities.decodingInfo({ type: 'file', video })).powerEfficient;
}

/** Whether there is a GPU, judged by hardware support for 1080p H.264. */
export async function hasHardware(): Promise<boolean> {
  try {
    return await usesHardware({ codec: 'avc1.640028', codedWidth: 1920, codedHeight: 1080 });
  } catch {
    // There is no `VideoDecoder` to ask.
    return false;
  }
}

/** Copies a frame into main memory and closes it. A hardware decoder stalls if its few frames are held. */
export async function copyOut(frame: VideoFrame): Promise<VideoFrame> {
  try {
    const { format, colorSpace, timestamp, visibleRect } = frame;
    if (!format || !visibleRect) throw new Error('The decoder keeps its frames to itself.');
    const bytes = new Uint8Array(frame.allocationSize());
    const layout = await frame.copyTo(bytes);
    const size = { codedWidth: visibleRect.width, codedHeight: visibleRect.height };
    return new VideoFrame(bytes, { ...size, format, colorSpace, timestamp, layout });
  } finally {
    frame.close();
  }
}
