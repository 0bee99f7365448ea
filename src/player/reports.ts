import type { Media } from './attempt.js';
import type { Fact } from './backend.js';
import type { Dispatcher } from './dispatcher.js';
import type { WarningKind } from './events.js';
import type { Load, LoadListener } from './load.js';
import type { MediaElements } from './media-elements.js';
import type { Moves } from './moves.js';
import type { Output } from './output.js';
import type { Transport } from './transport.js';

interface Player {
  readonly host: Element;
  readonly load?: Load;
  readonly media?: Media;
  readonly events: Dispatcher;
  readonly moves: Moves;
  readonly output: Output;
  readonly transport: Transport;
  changed(): void;
  factChanged(fact: Fact): void;
  warn(kind: WarningKind, message: string): void;
}

/** The others change the player's own fields. */
type Reports = Omit<LoadListener, 'scheduled' | 'reopen' | 'gaveUp'>;

/** Passes what a backend and its playhead report to the parts of the player. */
export function followReports(player: Player, elements: MediaElements): Reports {
  const { transport, moves, output, events } = player;
  return {
    changed: (fact) => player.factChanged(fact),
    // A `<video>` reports "not waiting" with every `timeupdate`. Skip those repeats.
    waiting: (waiting) => player.media && (waiting || transport.waiting) && transport.setStarved(waiting),
    toggled: (playing) => followToggle(player, playing),
    adjusted: (settings) => player.media && output.follow(settings),
    moved: (time) => player.media && transport.meetLimit(moves.follow(time)),
    ended: () => transport.stopSequence.reachEnd(),
    failed: (error) => void player.load?.recover(error),
    warn: (kind, message) => player.warn(kind, message),
    seeking(): void {
      events.queue('seeking', 'timeupdate');
      moves.notePlayed();
    },
    seeked: (wasAnnounced) => (wasAnnounced ? followSeek(player) : player.changed()),
    aimStep: (time, begin) => moves.aimStep(time, begin),
    backPressure: () => events.backPressure,
    opened: (playback) => output.connect(playback),
    replacing({ playback: { picture, pixels = picture, width, height }, playhead }): void {
      // Pause trick play, as the next backend would resume forwards.
      if (playhead.clock) transport.pause();
      if (pixels && width && height) elements.freezeFrame(playhead.overlay?.picture ?? pixels, width, height);
    },
    replaced(): void {
      elements.unfreezeFrame();
      transport.setStarved(false);
      followSeek(player);
      player.factChanged('choices');
    },
  };
}

/** Something outside the player has paused or started the backend. */
function followToggle({ host, media, transport }: Player, playing: boolean): void {
  if (playing && transport.isBackendHeld) media?.playback.pause();
  if (!media || playing === (transport.state === 'playing') || (!playing && transport.isBackendHeld)) return;
  if (playing) return void transport.play();
  // The browser pauses a `<video>` that leaves the document, but the page may only be moving it.
  if (!host.isConnected) return;
  // Chromium pauses a `<video>` in a hidden page, and resumes it later unless a script has called `pause()`.
  transport.pause({ leavesBackend: host.ownerDocument.hidden });
}

/** A seek has landed. */
function followSeek(player: Player): void {
  player.events.queue('timeupdate', 'seeked');
  if (player.media) player.moves.landed();
  player.changed();
  player.transport.enforceLimit();
  // A backend that reached the end stays paused after a seek, so restart it.
  player.transport.goOn();
}
