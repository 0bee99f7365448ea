import type { Controllable } from '../controllable.js';
import { fileNameOf } from '../../util/file-name.js';

/** Long enough for the browser to have begun the download. */
const ADDRESS_LIFE_MS = 10_000;

/** The media's file name without its extension, where it has one. */
function titleOf({ currentSrc, _fileName }: Controllable): string {
  const name = currentSrc.startsWith('http') ? fileNameOf(currentSrc) : _fileName;
  return name?.replace(/\.\w+$/, '') || 'frame';
}

/** Downloads the frame on screen as a PNG, named as `talk-00-00-08-12.png`. The player warns if it cannot be read. */
export async function saveFrame(media: Controllable): Promise<void> {
  const { currentTime } = media;
  const [picture, frame] = await Promise.all([media.snapshot(), media.paused ? media.getFrame() : null]);
  if (!picture) return;
  const place = frame?.timecode?.replace(/[:;]/g, '-') ?? `${((frame?.time ?? currentTime * 1000) / 1000).toFixed(3)}s`;
  const href = URL.createObjectURL(picture);
  Object.assign(document.createElement('a'), { href, download: `${titleOf(media)}-${place}.png` }).click();
  setTimeout(() => URL.revokeObjectURL(href), ADDRESS_LIFE_MS);
}
