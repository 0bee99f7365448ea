import type { BackendContext, Playback } from '../../player/backend.js';
import { AnimationPlayback } from './animation-playback.js';
import { FrameDecoder } from './frame-decoder.js';
import { readFrameDelays } from './frame-delays.js';
import { FramePainter } from './frame-painter.js';

/** Resolves with nothing if the image has one frame, or if only an `<img>` can decode it. */
export async function openAnimation(
  context: BackendContext,
  type: string,
  data: Uint8Array<ArrayBuffer>,
): Promise<Playback | undefined> {
  const stated = readFrameDelays(type, data);
  if ((stated && stated.length < 2) || !(await ImageDecoder.isTypeSupported(type))) return;
  context.signal.throwIfAborted();

  const frames = new FrameDecoder(type, data);
  context.signal.addEventListener('abort', () => frames.close());
  const painter = new FramePainter(frames);
  let delays: number[];
  try {
    delays = stated ?? (await frames.decodeDelays());
    if (delays.length > 1) await painter.show(0);
  } catch {
    // An <img> forgives more, and says so itself if it cannot show the file either.
    delays = [];
  }
  context.signal.throwIfAborted();
  if (delays.length < 2) return void frames.close();

  // Browsers show a frame of 10 ms or less for 100 ms, and files are made to look right in browsers.
  const starts = [0];
  for (const delay of delays) starts.push(starts.at(-1)! + (delay > 10 ? delay : 100));
  context.stage.append(painter.canvas);
  return new AnimationPlayback(
    context,
    painter,
    starts.map((ms) => Math.round(ms * 1000) / 1e6),
    data.length,
  );
}
