import type shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';
import type { AdaptiveStream } from '../../video/adaptive/adaptive-stream.js';

/**
 * A live stream may open so slowly that its start position leaves the DVR window. Shaka follows the window only while
 * playing, so this seeks to the edge at each manifest. The returned function checks too, and returns whether the stream
 * has been moved and is still opening.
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
