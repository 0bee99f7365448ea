import { loadCues } from '../../tracks/load-cues.js';
import type { Access } from '../../io/access.js';
import type { Media } from '../../player/attempt.js';
import { messageOf } from '../../util/errors.js';

/** Decoded sprite sheets are large, so only the last few are kept. */
const KEPT_IMAGES = 3;
const TIMEOUT_MS = 30_000;
const RETRY_MS = 5000;
const REGION = /^#xywh=(?:pixel:)?(\d+),(\d+),(\d+),(\d+)$/;

type Warn = (message: string) => void;
type Sheet = HTMLImageElement | ImageBitmap;

/** An `<img>` needs no CORS headers, but cannot send the page's own. */
async function loadSheet(address: string, access: Access): Promise<Sheet> {
  if (access.sendsHeadersTo(address)) {
    const response = await access.fetch(address);
    if (!response.ok) throw new Error(`The server answered HTTP ${response.status}.`);
    return createImageBitmap(await response.blob());
  }
  const image = Object.assign(new Image(), { crossOrigin: access.crossOrigin, src: address });
  await image.decode();
  return image;
}

/** A WebVTT file whose cues each name an image, or with `#xywh=` a region of one. */
class Storyboard {
  readonly address: string;
  readonly #cues: Promise<VTTCue[]>;
  readonly #images = new Map<string, Promise<Sheet>>();
  readonly #access: Access;
  readonly #warn: Warn;
  #hasWarned = false;

  constructor(address: string, access: Access, warn: Warn) {
    this.address = address;
    this.#access = access;
    this.#warn = warn;
    this.#cues = this.#load();
  }

  async thumbnail(time: number, width: number): Promise<ImageBitmap | null> {
    const cue = (await this.#cues).findLast(({ startTime }) => startTime <= time);
    try {
      return cue ? await this.#cut(new URL(cue.text.trim(), new URL(this.address, document.baseURI)), width) : null;
    } catch (error) {
      this.#complain(`names a picture that cannot be shown: ${cue?.text.trim()}. ${messageOf(error)}`);
      return null;
    }
  }

  async #load(): Promise<VTTCue[]> {
    try {
      const { cues, trouble } = await loadCues(this.address, {
        access: this.#access,
        signal: AbortSignal.timeout(TIMEOUT_MS),
      });
      if (trouble ?? !cues.length) this.#complain(trouble ?? 'has no cues.');
      return cues.toSorted((a, b) => a.startTime - b.startTime);
    } catch (error) {
      this.#complain(messageOf(error));
      return [];
    }
  }

  async #cut(url: URL, width: number): Promise<ImageBitmap> {
    const region = REGION.exec(url.hash)?.slice(1).map(Number);
    if (url.hash.startsWith('#xywh') && !region) throw new Error('Its region is not four whole numbers.');
    url.hash = '';
    const image = await this.#imageAt(url.href);
    const [x = 0, y = 0, w = image.width, h = image.height] = region ?? [];
    if (!w || !h || x >= image.width || y >= image.height) throw new Error('Its region is outside the image.');
    const resizeHeight = Math.max(1, Math.round((width * h) / w));
    return createImageBitmap(image, x, y, w, h, { resizeWidth: width, resizeHeight, resizeQuality: 'medium' });
  }

  #imageAt(address: string): Promise<Sheet> {
    let loading = this.#images.get(address);
    if (!loading) {
      loading = loadSheet(address, this.#access);
      this.#images.set(address, loading);
      loading.catch(() => setTimeout(() => this.#images.delete(address), RETRY_MS));
    }
    for (const oldest of [...this.#images.keys()].slice(0, -KEPT_IMAGES)) this.#images.delete(oldest);
    return loading;
  }

  #complain(trouble: string): void {
    if (!this.#hasWarned) this.#warn(`The storyboard ${this.address} ${trouble}`);
    this.#hasWarned = true;
  }
}

/** Each load reads its storyboard anew. */
const storyboards = new WeakMap<Media, Storyboard>();

export function storyboardThumbnail(
  host: { readonly thumbnails: string; readonly _access: Access },
  media: Media,
  time: number,
  width: number,
  warn: Warn,
): Promise<ImageBitmap | null> {
  let storyboard = storyboards.get(media);
  if (storyboard?.address !== host.thumbnails) storyboard = new Storyboard(host.thumbnails, host._access, warn);
  storyboards.set(media, storyboard);
  return storyboard.thumbnail(time, width);
}
