const LEAST_HD_HEIGHT = 720;
const BT_601 = { matrix: 'smpte170m', primaries: 'smpte170m', transfer: 'smpte170m' } as const;
const BT_709 = { matrix: 'bt709', primaries: 'bt709', transfer: 'bt709' } as const;

/** What players take the colours of an untagged image to be. */
export function guessColours(height = 0): typeof BT_601 | typeof BT_709 {
  return height >= LEAST_HD_HEIGHT ? BT_709 : BT_601;
}

/** How the `<video>` reads its frames, where the browser tells. Chromium shows as BT.601 what it tells nothing of. */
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
    // The image is another origin's, or there is none at this moment.
    return undefined;
  }
}

/**
 * Names the colours of an untagged image as the `<video>` guesses them. WebCodecs takes every such image to be
 * BT.709, and the colours would change as a step began.
 */
export function withBrowsersColours(config: VideoDecoderConfig, video: HTMLVideoElement): VideoDecoderConfig {
  if (config.colorSpace?.matrix) return config;
  return tagged(config, coloursOnScreen(video) ?? guessColours(config.codedHeight));
}

/** Tags an untagged video as a `<video>` guesses it in a file. On Media Source Extensions Chromium takes all for BT.709. */
export function withUsualColours(config: VideoDecoderConfig): VideoDecoderConfig {
  if (!config.codedHeight || config.colorSpace?.matrix) return config;
  return tagged(config, guessColours(config.codedHeight));
}

function tagged(config: VideoDecoderConfig, colours: VideoColorSpaceInit): VideoDecoderConfig {
  return { ...config, colorSpace: { fullRange: config.colorSpace?.fullRange ?? false, ...colours } };
}
