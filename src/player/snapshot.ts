import type { Playback, Reporter } from './backend.js';

export async function snapshot(
  playback: Playback,
  type: string | undefined,
  warn: Reporter['warn'],
): Promise<Blob | null> {
  const { picture, width, height } = playback;
  if (!picture || !width || !height) return null;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  await playback.drawn?.();
  canvas.getContext('2d')!.drawImage(picture, 0, 0, width, height);
  try {
    return await new Promise((resolve) => canvas.toBlob(resolve, type));
  } catch {
    warn('not-readable', 'A snapshot from another origin needs CORS headers and crossorigin.');
    return null;
  }
}
