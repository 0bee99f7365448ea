import { executeServerCommand } from '@web/test-runner-commands';
import { engine, nextFrame, part } from './harness.js';

/** What the screen shows in the area of a player's picture, whichever element it comes from. */
export async function screenOf(element) {
  element.scrollIntoView({ block: 'nearest' });
  // WebKitGTK's screenshot is of what has been composited, which is a frame or two behind.
  for (let count = 0; engine === 'webkit' && count < 3; count++) await nextFrame();
  const { x, y, width, height } = part(element, 'media').getBoundingClientRect();
  const base64 = await executeServerCommand('screenshot');
  const viewport = await (await fetch(`data:image/png;base64,${base64}`)).blob();
  return createImageBitmap(viewport, ...[x, y, width, height].map(Math.round));
}

/** The red, green and blue at points that are given as fractions of a picture's sides. */
export function coloursAt(picture, points) {
  const context = new OffscreenCanvas(picture.width, picture.height).getContext('2d');
  context.drawImage(picture, 0, 0);
  return points.flatMap(([x, y]) =>
    [...context.getImageData(x * picture.width, y * picture.height, 1, 1).data].slice(0, 3),
  );
}
