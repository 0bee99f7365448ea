import type shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';
import type { LiveEngine } from '../../live/live-engine.js';
import { isMarkup } from '../../probe/file-types.js';
import { MediaCtrlError } from '../../util/errors.js';
import { Wakeup } from '../../util/wakeup.js';
import type { StreamEngine } from '../../video/adaptive/adaptive-stream.js';

/** The root element of a manifest is within this many bytes of its start. */
const ROOT_LENGTH = 4096;
/** Some packagers adjust `availabilityStartTime` by less than this while they run. */
const START_DRIFT_MS = 5000;

/** The `StreamEngine` for Shaka. */
export function engineControls(
  player: shaka.Player,
  network: shaka.net.NetworkingEngine,
  signal: AbortSignal,
): StreamEngine {
  // Shaka retries a live stream forever at a fixed pace and cannot be paused, so a request filter blocks its requests.
  const resumed = new Wakeup();
  let isHeld = false;
  network.registerRequestFilter(async () => {
    while (isHeld && !signal.aborted) await resumed.wait();
  });
  // Release them at the end, as `destroy()` waits for Shaka's requests to settle.
  signal.addEventListener('abort', () => resumed.wake());
  return {
    hold(): void {
      isHeld = true;
    },
    resume(): void {
      dropPrefetched(player);
      isHeld = false;
      resumed.wake();
      player.retryStreaming();
    },
    window: () => player.seekRange(),
    videoEnd: () => player.getBufferedInfo().video.at(-1)?.end,
  };
}

/** Shaka keeps a failed prefetch, and fails again at that segment. Setting the limit to 0 drops it. */
function dropPrefetched(player: shaka.Player): void {
  const { segmentPrefetchLimit } = player.getConfiguration().streaming;
  player.configure({ streaming: { segmentPrefetchLimit: 0 } });
  player.configure({ streaming: { segmentPrefetchLimit } });
}

export function followLiveManifests(player: shaka.Player, network: shaka.net.NetworkingEngine, live: LiveEngine): void {
  player.addEventListener('manifestupdated', () => live.noteManifest());
  refuseErrorPages(network, live);
  watchTimeline(player, network, live);
}

/** Browsers parse an HTML or XML error page as the start of a huge MP4 box, and silently swallow all later segments. */
function refuseErrorPages(network: shaka.net.NetworkingEngine, live: LiveEngine): void {
  network.registerResponseFilter((_, { data }, about) => {
    const isMedia = about?.stream?.type === 'video' || about?.stream?.type === 'audio';
    if (live.isOnAir && isMedia && isMarkup(new Uint8Array(data as ArrayBuffer))) {
      throw new MediaCtrlError('network', 'The server sends a page in place of the live stream.');
    }
  });
}

/**
 * Reopens the stream in two cases that Shaka mishandles. It reads `availabilityStartTime` only once, and so misses an
 * encoder restart. When a manifest turns static, it shifts the periods and leaves the duration infinite.
 */
function watchTimeline(player: shaka.Player, network: shaka.net.NetworkingEngine, live: LiveEngine): void {
  let firstStart = NaN;
  let start = NaN;
  network.registerResponseFilter((_, { data }, about) => {
    if (about?.stream) return;
    const root = new TextDecoder().decode(new Uint8Array(data as ArrayBuffer).subarray(0, ROOT_LENGTH));
    start = Date.parse(/availabilityStartTime\s*=\s*["']([^"']+)/.exec(root)?.[1] ?? '') || start;
    firstStart ||= start;
  });
  const check = (): void => {
    const hasChanged = !player.isDynamic() || Math.abs(start - firstStart) > START_DRIFT_MS;
    if (live.isOnAir && hasChanged) live.noteNewTimeline();
  };
  // Shaka is still processing the manifest, and must not be destroyed during this event.
  player.addEventListener('manifestupdated', () => queueMicrotask(check));
}
