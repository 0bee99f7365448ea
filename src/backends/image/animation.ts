import type { BackendContext, Playback } from '../../player/backend.js';
import { AnimationPlayback } from './animation-playback.js';
import { FrameDecoder } from './frame-decoder.js';
import { readFrameDelays } from './frame-delays.js';
import { FramePainter } from './frame-painter.js';

const ANIMATABLE_TYPES = ['image/gif', 'image/png', 'image/webp', 'image/avif'];
/** Browsers show a frame of 10 ms or less for 100 ms, and files are made to look right in browsers. */
const TOO_SHORT_DELAY_MS = 10;
const DEFAULT_DELAY_MS = 100;

export function isAnimatable(type: string): boolean {
  return ANIMATABLE_TYPES.includes(type);
}

/** Resolves with nothing if the image has one frame, or if only an `<img>` can decode it. */
export async function openAnimation(
  context: BackendContext,
  type: string,
  data: Uint8Array<ArrayBuffer>,
): Promise<Playback | undefined> {
  const stated = readFrameDelays(type, data);
  if (stated && stated.delays.length < 2) return undefined;
  if (!(await ImageDecoder.isTypeSupported(type))) return undefined;

  const frames = openDecoder(type, data, context.signal);
  const painter = new FramePainter(frames);
  let delays: number[];
  try {
    delays = stated?.delays ?? (await frames.decodeDelays());
    if (delays.length > 1) await painter.show(0);
  } catch {
    // An <img> forgives more, and says so itself if it cannot show the file either.
    delays = [];
  }
  context.signal.throwIfAborted();
  if (delays.length < 2) {
    frames.close();
    return undefined;
  }

  context.stage.append(painter.canvas);
  const playback = new AnimationPlayback(context, painter, startsOf(delays), data.length, () =>
    openDecoder(type, data, context.signal),
  );
  return Object.assign(playback, { isCutShort: stated?.isCutShort });
}

function openDecoder(type: string, data: Uint8Array<ArrayBuffer>, until: AbortSignal): FrameDecoder {
  until.throwIfAborted();
  const decoder = new FrameDecoder(type, data);
  until.addEventListener('abort', () => decoder.close());
  return decoder;
}

/** When each frame begins, and last the end, in seconds to the whole microsecond. */
function startsOf(delays: readonly number[]): number[] {
  const starts = [0];
  let ms = 0;
  for (const delay of delays) {
    ms += delay > TOO_SHORT_DELAY_MS ? delay : DEFAULT_DELAY_MS;
    starts.push(Math.round(ms * 1000) / 1e6);
  }
  return starts;
}
