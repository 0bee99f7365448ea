import type { ReactiveController } from 'lit';
import type { Binding } from './binding.js';
import { SKIP_MS } from './commands.js';
import { CHANGE_EVENTS, isLoaded, type Controllable } from './controllable.js';
import { pageState } from './page-state.js';

const skipMs = ({ seekOffset }: MediaSessionActionDetails): number => (seekOffset ? seekOffset * 1000 : SKIP_MS);

const ACTIONS: Record<string, (media: Controllable, details: MediaSessionActionDetails) => unknown> = {
  play: (media) => media.play(),
  pause: (media) => media.pause(),
  stop: (media) => media.stop(),
  seekto: (media, { seekTime = NaN }) => media.seek(seekTime * 1000),
  seekbackward: (media, details) => media.seek(-skipMs(details), 'current'),
  seekforward: (media, details) => media.seek(skipMs(details), 'current'),
};

/** Connects a host's player to the Media Session. Metadata, track skipping and any action that it handles are left to the page. */
export class SessionLink implements ReactiveController {
  readonly #binding: Binding;
  #bound?: Controllable;

  constructor(binding: Binding) {
    this.#binding = binding;
    if (binding.media?.isPlaying()) claim(binding.media);
    if (binding.media) follow(binding.media);
    binding.listen(['playing'], (_, media) => claim(media));
    binding.listen(CHANGE_EVENTS, (_, media) => follow(media));
  }

  hostUpdate(): void {
    const { media } = this.#binding;
    const owner = pageState().keysOwner;
    if (owner && owner === this.#bound && media !== owner) release();
    this.#bound = media;
  }
}

function claim(media: Controllable): void {
  const owner = pageState().keysOwner;
  // A silent clip in the margin does not take the keys from what the viewer is listening to.
  const isAudible = !media.muted && media.can('volume');
  if (owner && !owner.paused && !isAudible) return;
  if (!owner) setHandlers(true);
  pageState().keysOwner = media;
}

function follow(media: Controllable): void {
  if (media !== pageState().keysOwner) return;
  if (!isLoaded(media)) return release();
  const { duration, playbackRate, currentTime, paused } = media;
  const position = Math.min(currentTime, duration);
  navigator.mediaSession.playbackState = paused ? 'paused' : 'playing';
  navigator.mediaSession.setPositionState(isFinite(duration) ? { duration, playbackRate, position } : undefined);
}

function release(): void {
  pageState().keysOwner = undefined;
  setHandlers(false);
  navigator.mediaSession.playbackState = 'none';
  navigator.mediaSession.setPositionState();
}

function setHandlers(areWanted: boolean): void {
  const { isPagesAction } = pageState();
  for (const [action, run] of Object.entries(ACTIONS)) {
    if (isPagesAction[action]) continue;
    const handler: MediaSessionActionHandler = (details) => {
      const owner = pageState().keysOwner;
      if (owner) run(owner, details);
    };
    navigator.mediaSession.setActionHandler(action as MediaSessionAction, areWanted ? handler : null);
    isPagesAction[action] = false;
  }
}
