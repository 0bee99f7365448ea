const LEAST_HD_HEIGHT = 720;
const BT_601 = { matrix: 'smpte170m', primaries: 'smpte170m', transfer: 'smpte170m' } as const;
const BT_709 = { matrix: 'bt709', primaries: 'bt709', transfer: 'bt709' } as const;

/** The colour space that players assume for untagged video: BT.709 from 720 lines up, otherwise BT.601. */
export function guessColours(height = 0): typeof BT_601 | typeof BT_709 {
  return height >= LEAST_HD_HEIGHT ? BT_709 : BT_601;
}

/** The colour space of the `<video>`'s current frame, if exposed. Chromium renders a frame with no matrix as BT.601. */
function coloursOnScreen(video: HTMLVideoElement): VideoColorSpaceInit | undefined {
  try {
    const frame = new VideoFrame(video);
    const { format } = frame;
    const colours = frame.colorSpace.toJSON();
    frame.close();
    const isConverted = !format || format.includes('RGB') || format.includes('BGR');
    if (isConverted) return undefined;
    return colours.matrix ? colours : BT_601;
  } catch {
    // The video is cross-origin, or has no frame at this moment.
    return undefined;
  }
}

/**
 * Tags untagged video with the colour space that the `<video>` uses for it. WebCodecs would assume BT.709, and the
 * colours would change at the first step.
 */
export function withBrowsersColours(config: VideoDecoderConfig, video: HTMLVideoElement): VideoDecoderConfig {
  if (config.colorSpace?.matrix) return config;
  return tagged(config, coloursOnScreen(video) ?? guessColours(config.codedHeight));
}

/** Tags untagged video by its height, as in file playback. With Media Source Extensions, Chromium assumes BT.709. */
export function withUsualColours(config: VideoDecoderConfig): VideoDecoderConfig {
  if (!config.codedHeight || config.colorSpace?.matrix) return config;
  return tagged(config, guessColours(config.codedHeight));
}

function tagged(config: VideoDecoderConfig, colours: VideoColorSpaceInit): VideoDecoderConfig {
  return { ...config, colorSpace: { fullRange: config.colorSpace?.fullRange ?? false, ...colours } };
}
