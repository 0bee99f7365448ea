import type shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';
import type { AdaptiveStream } from '../../video/adaptive/adaptive-stream.js';

/**
 * A live stream may be so slow to open that its window leaves the starting point behind. Shaka follows the window only
 * while it plays, so this moves the start to the edge. The function returned does so too, and tells whether the stream
 * is still opening after such a move.
 */
export function keepStartInWindow(player: shaka.Player, stream: AdaptiveStream): () => boolean {
  const video = stream.video.element;
  let hasMoved = false;
  const catchUp = (): boolean => {
    if (stream.video.isReady || !player.isDynamic()) return false;
    const { start, end } = player.seekRange();
    if (video.readyState === video.HAVE_METADATA && video.currentTime < start) {
      stream.video.sendTo(end);
      hasMoved = true;
    }
    return hasMoved;
  };
  player.addEventListener('manifestupdated', catchUp);
  return catchUp;
}
