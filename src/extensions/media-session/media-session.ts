import type { Extension, MediaCtrl } from '../../core.js';
import { seekBy, skipOf } from '../../util/skip.js';
import { isPagesAction, watchPosition } from './page-actions.js';
import { showsSkipsInPlaceOfTracks } from './quirks.js';

type Handler = (player: MediaCtrl, details: MediaSessionActionDetails) => unknown;

const STATE_EVENTS = ['emptied', 'error', 'durationchange', 'play', 'playing', 'pause', 'seeked', 'ratechange'];

function skipBy(direction: number): Handler {
  // The page's own `skip` overrides the system's `seekOffset`.
  return (player, { seekOffset }) =>
    seekBy(player, seekOffset && !player.skip ? direction * seekOffset * 1000 : skipOf(player, direction));
}

const ACTIONS: Record<string, Handler> = {
  play: (player) => player.play(),
  pause: (player) => player.pause(),
  stop: (player) => player.stop(),
  seekto: (player, { seekTime = NaN }) => player.seek(seekTime * 1000),
};

const SKIP_ACTIONS: Record<string, Handler> = { seekbackward: skipBy(-1), seekforward: skipBy(1) };

const TRACK_ACTIONS: Record<string, Handler> = {
  nexttrack: ({ playlist }) => playlist?.next(),
  previoustrack: ({ playlist }) => playlist?.previous(),
};

/** The one player that has the media keys. */
let owner: MediaCtrl | undefined;
/** The metadata that we set, to tell it from the page's own. */
let metadata: MediaMetadata | undefined;

/** Gives the system's media keys to the player that began to play last. What the page has set there itself is left alone. */
export const mediaSession: Extension = (player, { signal }) => {
  watchPosition();
  if (player.isPlaying()) claim(player);
  player.addEventListener('playing', () => claim(player), { signal });
  for (const type of STATE_EVENTS) player.addEventListener(type, () => follow(player), { signal });
  for (const type of ['loadeddata', 'propertychange'])
    player.addEventListener(type, () => void describe(player), { signal });
  signal.addEventListener('abort', () => owner === player && release());
};

function claim(player: MediaCtrl): void {
  // A muted or silent player does not take the keys from one that is playing.
  const isAudible = !player.muted && player.can('volume');
  if (owner === player || (owner && !owner.paused && !isAudible)) return;
  if (!owner) setHandlers(ACTIONS, true);
  owner = player;
  follow(player);
  void describe(player);
}

function follow(player: MediaCtrl): void {
  if (player !== owner) return;
  // Between two items of a playlist, the lock screen keeps its controls.
  if (!player.readyState && !(player.playlist && player.isConnected && !player.error)) return release();
  const { duration, playbackRate, currentTime, paused } = player;
  const position = Math.min(currentTime, duration);
  navigator.mediaSession.playbackState = paused ? 'paused' : 'playing';
  setPosition(isFinite(duration) ? { duration, playbackRate, position } : undefined);
}

async function describe(player: MediaCtrl): Promise<void> {
  const session = navigator.mediaSession;
  const isOurs = (): boolean => player === owner && (!session.metadata || session.metadata === metadata);
  if (player === owner) {
    setHandlers(TRACK_ACTIONS, !!player.playlist);
    setHandlers(SKIP_ACTIONS, !(player.playlist && showsSkipsInPlaceOfTracks()));
  }
  if (!isOurs() || !player.readyState) return;
  const { currentSrc } = player;
  // If the metadata chunk fails to load, show no tags.
  const { title, artist, album, artwork } = (await player.getMetadata().catch(() => undefined)) ?? {};
  if (!isOurs() || currentSrc !== player.currentSrc) return;
  const cover = artwork ?? player.poster;
  const texts = { title: title ?? '', artist: artist ?? '', album: album ?? '' };
  metadata = new MediaMetadata({ ...texts, artwork: cover ? [{ src: cover }] : [] });
  session.metadata = metadata;
}

function release(): void {
  owner = undefined;
  setHandlers({ ...ACTIONS, ...SKIP_ACTIONS, ...TRACK_ACTIONS }, false);
  navigator.mediaSession.playbackState = 'none';
  if (navigator.mediaSession.metadata === metadata) navigator.mediaSession.metadata = null;
  setPosition();
}

function setPosition(position?: MediaPositionState): void {
  if (isPagesAction.position) return;
  navigator.mediaSession.setPositionState(position);
  isPagesAction.position = false;
}

function setHandlers(actions: Record<string, Handler>, areWanted: boolean): void {
  for (const [action, run] of Object.entries(actions)) {
    if (isPagesAction[action]) continue;
    const handler: MediaSessionActionHandler = (details) => owner && run(owner, details);
    navigator.mediaSession.setActionHandler(action as MediaSessionAction, areWanted ? handler : null);
    isPagesAction[action] = false;
  }
}
