import type { BackendContext, Playback } from '../../player/backend.js';
import { AnimationPlayback } from './animation-playback.js';
import { hasImageDecoder, WebCodecsDecoder, type FrameDecoder } from './frame-decoder.js';
import { readFrameIndex, type FrameEntry } from './frame-index.js';
import { FramePainter } from './frame-painter.js';

const ANIMATABLE_TYPES = ['image/gif', 'image/png', 'image/webp'];
/** Browsers show a frame of 10 ms or less for 100 ms, and files are made to look right in browsers. */
const TOO_SHORT_DELAY_MS = 10;
const DEFAULT_DELAY_MS = 100;

export function isAnimatable(type: string): boolean {
  return ANIMATABLE_TYPES.includes(type) || (type === 'image/avif' && hasImageDecoder());
}

/** Undefined if the image has one frame, or if only an `<img>` can decode it. */
export async function openAnimation(
  context: BackendContext,
  type: string,
  data: Uint8Array<ArrayBuffer>,
): Promise<Playback | undefined> {
  const { signal } = context;
  const index = readFrameIndex(type, data);
  if (index && index.frames.length < 2) return undefined;
  const createDecoder = await chooseDecoder(type, data, index?.frames);
  if (!createDecoder) return undefined;
  const openDecoder = (): FrameDecoder => {
    signal.throwIfAborted();
    const decoder = createDecoder();
    signal.addEventListener('abort', () => decoder.close());
    return decoder;
  };

  let decoder: FrameDecoder | undefined;
  try {
    decoder = openDecoder();
    const delays = index?.frames.map(({ delay }) => delay) ?? (await decoder.decodeDelays?.()) ?? [];
    if (delays.length > 1) {
      const painter = new FramePainter(decoder);
      await painter.show(0);
      signal.throwIfAborted();
      context.stage.append(painter.canvas);
      const playback = new AnimationPlayback(context, painter, startsOf(delays), data.length, openDecoder);
      return Object.assign(playback, { isCutShort: index?.isCutShort });
    }
  } catch {
    // Fall back to an <img>, which is more tolerant, and reports its own failure.
  }
  signal.throwIfAborted();
  decoder?.close();
  return undefined;
}

async function chooseDecoder(
  type: string,
  data: Uint8Array<ArrayBuffer>,
  frames?: readonly FrameEntry[],
): Promise<(() => FrameDecoder) | undefined> {
  if (hasImageDecoder() && (await ImageDecoder.isTypeSupported(type))) return () => new WebCodecsDecoder(type, data);
  if (!frames) return undefined;
  const { Compositor } = await import('./compositor/compositor.js');
  return () => new Compositor(type, data, frames);
}

/** The start time of each frame, followed by the end time, in seconds rounded to microseconds. */
function startsOf(delays: readonly number[]): number[] {
  const starts = [0];
  let ms = 0;
  for (const delay of delays) {
    ms += delay > TOO_SHORT_DELAY_MS ? delay : DEFAULT_DELAY_MS;
    starts.push(Math.round(ms * 1000) / 1e6);
  }
  return starts;
}
