import shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';
import type { BackendContext, Playback } from '../../player/backend.js';
import { once } from '../../util/once.js';
import type { LiveWindow } from '../../video/adaptive/adaptive-playback.js';
import { DashPlayback } from './dash-playback.js';
import { addDataScheme } from './data-scheme.js';
import { watchForFailure } from './errors.js';
import { addHeaderScheme } from './header-scheme.js';
import { superviseLive } from './live.js';
import { RETRY_CONFIG, routeRequests } from './network.js';
import { shareRate } from './rate.js';
import { keepStartInWindow } from './slow-start.js';
import { offerText } from './text.js';
import { offerTracks } from './tracks.js';

// Shaka counts on these, such as `Map.getOrInsert`. Each is installed only where the browser needs it.
shaka.polyfill.installAll();
addDataScheme();
addHeaderScheme();

export async function open(context: BackendContext): Promise<Playback> {
  const { source, signal, elements } = context;
  if (!shaka.Player.isBrowserSupported()) throw new Error('This browser has no Media Source Extensions.');
  const playback = new DashPlayback(context);
  const player = new shaka.Player();
  signal.addEventListener('abort', () => elements.releaseVideoAfter(player.destroy()));

  offerText(player, playback);
  player.configure(RETRY_CONFIG);
  player.configure(context.config ?? {});
  // Only a player that has been destroyed has none.
  const network = player.getNetworkingEngine()!;
  routeRequests(network, context);
  keepFirstSegment(network, playback);

  await load(player, playback, source.address);
  shareRate(player, playback, signal);
  offerTracks(player, playback);
  playback.previews = once(async () => (await import('./previews.js')).openPreviews(playback, player));
  return playback;
}

/** Resolves when the first frame shows and the engine knows its tracks. */
async function load(player: shaka.Player, playback: DashPlayback, address: string): Promise<void> {
  const loading = player.attach(playback.picture).then(() => player.load(address, null, 'application/dash+xml'));
  const live = superviseLive(player, playback);
  const failure = watchForFailure(player, loading, shaka.util.Error, live, keepStartInWindow(player, playback));
  playback.liveWindow = (): LiveWindow => player.seekRange();
  // If `loading` fails, `failure` has the same error in our words.
  const loaded = Promise.race([loading.catch(() => failure), failure]);
  await Promise.all([playback.open(failure), loaded]);
}

function keepFirstSegment(network: shaka.net.NetworkingEngine, playback: DashPlayback): void {
  const { INIT_SEGMENT, MEDIA_SEGMENT } = shaka.net.NetworkingEngine.AdvancedRequestType;
  network.registerResponseFilter((_, response, about) => {
    if (about?.stream?.type !== 'video') return;
    const isHeader = about.type === INIT_SEGMENT;
    if (isHeader || about.type === MEDIA_SEGMENT) playback.keepSegment(response.data as ArrayBuffer, isHeader);
  });
}
