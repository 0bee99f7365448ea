import type { BackendContext, Playback } from '../../player/backend.js';
import { MediaCtrlError } from '../../player/errors.js';
import { identify } from '../../player/file-types.js';
import type { Source } from '../../player/source.js';
import { resumingSource } from '../../playback/bytes/resuming-source.js';
import { openAnimation } from './animation.js';
import { openStill } from './still.js';

const ANIMATABLE = /^image\/(gif|png|webp|avif)$/;
/** Another site's SVG must not get an object URL, where its scripts would have the page's origin. */
const RASTER = /^image\/(?!svg)/;
const SIZE_LIMIT = 256 * 2 ** 20;
const SIGNATURE_LENGTH = 64;

interface ImageFile {
  readonly type: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

export async function open(context: BackendContext): Promise<Playback> {
  const source = resumingSource(context);
  const file = 'ImageDecoder' in globalThis ? await readIf(ANIMATABLE, source) : undefined;
  const animation = file && (await openAnimation(context, file.type, file.bytes));
  if (animation) return animation;
  try {
    return await openStill(context);
  } catch (refusal) {
    // An <img> neither resumes a cut connection nor tells it from a damaged file.
    const whole = !source.blob && (file ?? (await readIf(RASTER, source)));
    if (!whole) throw refusal;
    return openStill(context, new Blob([whole.bytes], { type: whole.type }));
  }
}

/** Resolves with nothing for other formats and for bytes that a script may not read: an `<img>` may still show them. */
async function readIf(types: RegExp, source: Source): Promise<ImageFile | undefined> {
  const response = await source.fetch().catch(() => undefined);
  const reader = response?.body?.getReader();
  if (!reader) return;

  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const join = async (): Promise<Uint8Array<ArrayBuffer>> => new Uint8Array(await new Blob(chunks).arrayBuffer());
  let size = 0;
  let type: string | undefined;
  for (;;) {
    const { value } = await reader.read().catch((cause: unknown) => {
      throw new MediaCtrlError('network', 'The connection broke before the image had arrived.', { cause });
    });
    if (value) chunks.push(value);
    size += value?.length ?? 0;
    if (type === undefined && (!value || size >= SIGNATURE_LENGTH)) {
      type = identify(await join())?.type ?? '';
      if (!response!.ok || !types.test(type)) return void reader.cancel();
    }
    if (size > SIZE_LIMIT) {
      await reader.cancel();
      throw new MediaCtrlError('limit', `The image is larger than the limit of ${SIZE_LIMIT / 2 ** 20} MiB.`);
    }
    if (!value) return { type: type!, bytes: await join() };
  }
}
