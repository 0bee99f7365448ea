import type { ReactiveController } from 'lit';
import type { Binding } from './binding.js';
import { skip } from './commands.js';
import { CHANGE_EVENTS, isLoaded, type Controllable } from './controllable.js';
import { pageState } from './page-state.js';

type Handler = (media: Controllable, details: MediaSessionActionDetails) => unknown;

function skipBy(direction: number): Handler {
  // The page's own `skip` outranks what the system suggests.
  return (media, { seekOffset }) =>
    seekOffset && !media.skip ? media.seek(direction * seekOffset * 1000, 'current') : skip(media, direction);
}

const ACTIONS: Record<string, Handler> = {
  play: (media) => media.play(),
  pause: (media) => media.pause(),
  stop: (media) => media.stop(),
  seekto: (media, { seekTime = NaN }) => media.seek(seekTime * 1000),
  seekbackward: skipBy(-1),
  seekforward: skipBy(1),
};

const TRACK_ACTIONS: Record<string, Handler> = {
  nexttrack: (media) => media._playlist?.next(),
  previoustrack: (media) => media._playlist?.previous(),
};

/** Connects a host's player to the Media Session. What the page has set there itself is left alone. */
export class SessionLink implements ReactiveController {
  readonly #binding: Binding;
  #bound?: Controllable;

  constructor(binding: Binding) {
    this.#binding = binding;
    watchPosition();
    if (binding.media?.isPlaying()) claim(binding.media);
    if (binding.media) follow(binding.media);
    binding.listen(['playing'], (_, media) => claim(media));
    binding.listen(CHANGE_EVENTS, (_, media) => follow(media));
    binding.listen(['loadeddata', 'choiceschange'], (_, media) => void describe(media));
  }

  hostUpdate(): void {
    const { media } = this.#binding;
    const owner = pageState().keysOwner;
    if (owner && owner === this.#bound && media !== owner) release();
    this.#bound = media;
  }
}

/** Notes when the page sets the position itself, which the Media Session does not tell. */
function watchPosition(): void {
  const session = navigator.mediaSession;
  const { isPagesAction } = pageState();
  if ('position' in isPagesAction) return;
  isPagesAction.position = false;
  const setPositionState = session.setPositionState.bind(session);
  session.setPositionState = (state): void => {
    setPositionState(state);
    isPagesAction.position = !!state;
  };
}

function claim(media: Controllable): void {
  const owner = pageState().keysOwner;
  // A silent clip in the margin does not take the keys from what the viewer is listening to.
  const isAudible = !media.muted && media.can('volume');
  if (owner === media || (owner && !owner.paused && !isAudible)) return;
  if (!owner) setHandlers(ACTIONS, true);
  pageState().keysOwner = media;
  void describe(media);
}

function follow(media: Controllable): void {
  if (media !== pageState().keysOwner) return;
  // Between two items of a playlist, the lock screen keeps its controls.
  if (!isLoaded(media) && !(media._playlist && media.isConnected && !media.error)) return release();
  const { duration, playbackRate, currentTime, paused } = media;
  const position = Math.min(currentTime, duration);
  navigator.mediaSession.playbackState = paused ? 'paused' : 'playing';
  setPosition(isFinite(duration) ? { duration, playbackRate, position } : undefined);
}

async function describe(media: Controllable): Promise<void> {
  const state = pageState();
  const session = navigator.mediaSession;
  const isOurs = (): boolean => media === state.keysOwner && (!session.metadata || session.metadata === state.metadata);
  if (media === state.keysOwner) setHandlers(TRACK_ACTIONS, !!media._playlist);
  if (!isOurs() || !isLoaded(media)) return;
  const { currentSrc } = media;
  // Without its code there is nothing to show, and playback goes on.
  const { title, artist, album, artwork } = (await media.getMetadata().catch(() => undefined)) ?? {};
  if (!isOurs() || currentSrc !== media.currentSrc) return;
  const cover = artwork ?? media.poster;
  const texts = { title: title ?? '', artist: artist ?? '', album: album ?? '' };
  state.metadata = new MediaMetadata({ ...texts, artwork: cover ? [{ src: cover }] : [] });
  session.metadata = state.metadata;
}

function release(): void {
  const state = pageState();
  state.keysOwner = undefined;
  setHandlers({ ...ACTIONS, ...TRACK_ACTIONS }, false);
  navigator.mediaSession.playbackState = 'none';
  if (navigator.mediaSession.metadata === state.metadata) navigator.mediaSession.metadata = null;
  setPosition();
}

function setPosition(position?: MediaPositionState): void {
  const { isPagesAction } = pageState();
  if (isPagesAction.position) return;
  navigator.mediaSession.setPositionState(position);
  isPagesAction.position = false;
}

function setHandlers(actions: Record<string, Handler>, areWanted: boolean): void {
  const { isPagesAction } = pageState();
  for (const [action, run] of Object.entries(actions)) {
    if (isPagesAction[action]) continue;
    const handler: MediaSessionActionHandler = (details) => {
      const owner = pageState().keysOwner;
      if (owner) run(owner, details);
    };
    navigator.mediaSession.setActionHandler(action as MediaSessionAction, areWanted ? handler : null);
    isPagesAction[action] = false;
  }
}
