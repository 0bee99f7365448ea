import type { TextSample } from '../../probe/media-info.js';
import { messageOf } from '../../util/errors.js';
import { startWorker } from '../../util/start-worker.js';
import type { Layer, LayerContext } from '../layers/layer.js';
import { Surface } from '../layers/surface.js';
import type { BitmapSamples } from './bitmap-samples.js';
import type { Bitmap, Composition, DecodeReply } from './protocol.js';
import workerCode from './worker.js?text';

/** Up to this width, subtitles are anamorphic, and are stretched like the video. */
const STANDARD_DEFINITION = 720;
/** A bitmap that begins below this share of the height is taken for dialogue. */
const DIALOGUE_FROM = 2 / 3;

const blockedError = (detail = ''): Error =>
  new Error(
    `Bitmap subtitles need a worker from a blob: URL and WebAssembly, which the page's content security policy may forbid. ${detail}`.trim(),
  );

/** Draws the Blu-ray or DVD subtitle that is due. */
export class BitmapLayer implements Layer {
  readonly #samples: BitmapSamples;
  readonly #context: LayerContext;
  readonly #worker: Worker;
  readonly #surface: Surface;
  /** The worker gets one sample at a time, so that a series of seeks does not queue up. */
  #decoding?: TextSample;
  #decoded?: { readonly sample: TextSample; readonly composition?: Composition };
  #painted?: Composition;

  constructor(samples: BitmapSamples, context: LayerContext) {
    this.#samples = samples;
    this.#context = context;
    try {
      this.#worker = startWorker(workerCode);
    } catch (error) {
      throw blockedError(messageOf(error));
    }
    this.#worker.onerror = () => context.fail(blockedError());
    this.#worker.onmessage = ({ data }: MessageEvent<DecodeReply>) => this.#receive(data);
    this.#surface = new Surface(context);
  }

  draw(time: number): number {
    const isResized = this.#surface.fit();
    const { sample, nextStart } = this.#samples.at(time);
    const decoded = this.#decoded?.sample === sample ? this.#decoded : undefined;
    const end = sample ? endOf(sample, decoded?.composition) : -Infinity;
    if (!sample || sample.isDamaged || time >= end) {
      this.#paint(undefined);
      return nextStart;
    }
    if (!decoded && !this.#decoding) {
      this.#decoding = sample;
      this.#worker.postMessage(this.#samples.requestFor(sample));
    }
    // Keep the previous bitmap until this one is decoded, or a fade would flicker.
    const composition = decoded ? decoded.composition : this.#painted;
    if (isResized || composition !== this.#painted) this.#paint(composition);
    return Math.min(end, nextStart);
  }

  remove(): void {
    this.#worker.terminate();
    this.#surface.remove();
  }

  #receive(reply: DecodeReply): void {
    if ('blocked' in reply) return this.#context.fail(blockedError(reply.blocked));
    if ('damaged' in reply) this.#context.warn('has a damaged or oversized subtitle, which is left out.');
    this.#decoded = { sample: this.#decoding!, composition: 'composition' in reply ? reply.composition : undefined };
    this.#decoding = undefined;
    this.#context.redraw();
  }

  #paint(composition?: Composition): void {
    this.#painted = composition;
    const bitmaps = composition?.bitmaps.filter(({ width, height }) => width && height) ?? [];
    this.#surface.element.replaceChildren(...bitmaps.map((bitmap) => this.#canvasOf(bitmap, composition!)));
  }

  #canvasOf({ x, y, width, height, rgba }: Bitmap, screen: Composition): HTMLCanvasElement {
    const canvas = Object.assign(document.createElement('canvas'), { width, height });
    const pixels = new Uint8ClampedArray(rgba.buffer as ArrayBuffer);
    canvas.getContext('2d')?.putImageData(new ImageData(pixels, width, height), 0, 0);
    canvas.classList.toggle('at-bottom', y > screen.height * DIALOGUE_FROM);

    const surface = this.#surface;
    let [scaleX, scaleY] = [surface.width / screen.width, surface.height / screen.height];
    // A film's black bars are often cropped while its subtitles keep the full size, so scale them uniformly.
    if (screen.width > STANDARD_DEFINITION) scaleX = scaleY = Math.min(scaleX, scaleY);
    Object.assign(canvas.style, {
      left: `${surface.width / 2 + (x - screen.width / 2) * scaleX}px`,
      top: `${surface.height / 2 + (y - screen.height / 2) * scaleY}px`,
      width: `${width * scaleX}px`,
      height: `${height * scaleY}px`,
      objectFit: 'fill',
    });
    return canvas;
  }
}

/** With no length in the container or in the subtitle, it shows until the next. */
function endOf({ start, end, hasDuration }: TextSample, composition?: Composition): number {
  return hasDuration ? end : start + (composition?.duration ?? Infinity);
}
