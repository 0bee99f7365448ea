import type shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';
import type { LiveEngine } from '../../live/live-engine.js';
import { isMarkup } from '../../probe/file-types.js';
import { MediaCtrlError } from '../../util/errors.js';
import { Wakeup } from '../../util/wakeup.js';
import type { StreamEngine } from '../../video/adaptive/adaptive-stream.js';

/** The root element of a manifest is within this many bytes of its start. */
const ROOT_LENGTH = 4096;
/** Some packagers correct the start of a broadcast by less than this as they go. */
const START_DRIFT_MS = 5000;

/** The player's hold on Shaka. */
export function engineControls(
  player: shaka.Player,
  network: shaka.net.NetworkingEngine,
  signal: AbortSignal,
): StreamEngine {
  // Shaka retries a live stream without end and at a fixed pace, and cannot be told to rest. So its requests wait here.
  const resumed = new Wakeup();
  let isHeld = false;
  network.registerRequestFilter(async () => {
    while (isHeld && !signal.aborted) await resumed.wait();
  });
  // Shaka is not destroyed until its requests have settled.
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

/** Shaka keeps a prefetch that has failed, and fails again when it comes to that segment. */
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

/** A browser takes a page for the start of a huge MP4 box, and swallows all later segments without a word. */
function refuseErrorPages(network: shaka.net.NetworkingEngine, live: LiveEngine): void {
  network.registerResponseFilter((_, { data }, about) => {
    const isMedia = about?.stream?.type === 'video' || about?.stream?.type === 'audio';
    if (live.isOnAir && isMedia && isMarkup(new Uint8Array(data as ArrayBuffer))) {
      throw new MediaCtrlError('network', 'The server sends a page in place of the live stream.');
    }
  });
}

/**
 * Shaka reads the start of a broadcast from the first manifest alone, and so misses a restart of the encoder. When a
 * manifest turns static, it moves the periods to the start of the window and leaves the media endless.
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
  // The engine is still at work on the manifest, and must not be destroyed under its hands.
  player.addEventListener('manifestupdated', () => queueMicrotask(check));
}
