import type { Break, BreakEndReason, ExtensionContext, Hooks, MediaCtrl, Move } from '../../core.js';
import { MediaBreakEndEvent, MediaBreakStartEvent } from '../../player/events.js';
import type { Clock } from '../../util/clock.js';
import { BreakRun, type RunOwner } from './break-run.js';
import type { ClipPlayer } from './clip-player.js';
import { Clips } from './clips.js';
import { Layer } from './layer.js';
import { PictureInPicture } from './picture-in-picture.js';
import { Schedule } from './schedule.js';

/** A break is fetched when playback is this near to it. */
const AHEAD_MS = 10_000;

/** A player may have several lists, such as the page's and a stream's. They take turns. */
const running = new WeakMap<MediaCtrl, BreakRun>();

/** Holds the programme while a break is due, and plays that break. Times are in ms. */
export class Sequencer implements RunOwner {
  readonly player: MediaCtrl;
  readonly context: ExtensionContext;
  readonly clock: Clock;
  readonly clips = new Clips(this);
  readonly #list: () => readonly Break[];
  readonly #schedule: Schedule;
  readonly #layer: Layer;
  readonly #pictureInPicture: PictureInPicture;
  #run?: BreakRun;
  /** Between `media-breakstart` and `media-breakend`. */
  #hasBegun = false;
  /** The programme is seeking to where it resumes, behind the break's last frame. */
  #isResuming = false;
  #hold?: { readonly isWaiting: boolean; release?(): void };
  #hasMedia = false;
  /** The source of a load that failed or left the page. When it is opened again, its breaks do not start over. */
  #keptSource?: unknown;
  /** Where the programme rests, unless it plays. */
  #pausedAt?: number;
  #wasPaused = true;
  #isFollowing = false;
  #hasChanged = false;

  constructor(player: MediaCtrl, context: ExtensionContext, clock: Clock, list: () => readonly Break[]) {
    this.player = player;
    this.context = context;
    this.clock = clock;
    this.#list = list;
    this.#schedule = new Schedule(list, () => Math.min(player.duration * 1000, player.stopPosition ?? Infinity));
    const elements = this.clips.players.map(({ element }) => element);
    this.#layer = new Layer(player, context, elements, () => this.#run?.end('skipped'));
    this.#pictureInPicture = new PictureInPicture(player, context.signal);
    const { signal } = context;
    for (const type of ['timeupdate', 'choiceschange']) player.addEventListener(type, () => this.changed(), { signal });
    player.addEventListener('volumechange', () => this.#followVolume(), { signal });
    signal.addEventListener('abort', () => {
      this.#run?.end('interrupted');
      this.#showClip();
      this.clips.reset();
    });
  }

  get hooks(): Hooks {
    return {
      points: () => this.#schedule.times.map((time) => ({ time, exact: true, reached: () => this.#reach(time) })),
      filterSeek: ({ cause }) => (this.#hasBegun && cause !== 'rewind' ? false : undefined),
      moved: (move) => this.#noteMove(move),
      changed: () => this.changed(),
      layer: () => (this.#list().length || this.clips.shown ? this.#layer.element : undefined),
    };
  }

  /** Holds and events call back in, so a change in the meantime gets another round. */
  changed(): void {
    this.#hasChanged = true;
    if (this.#isFollowing) return;
    this.#isFollowing = true;
    try {
      while (this.#hasChanged && !this.context.signal.aborted) {
        this.#hasChanged = false;
        this.#follow();
      }
    } finally {
      this.#isFollowing = false;
    }
  }

  show(clip: ClipPlayer, run: BreakRun): void {
    const isFirst = !this.#hasBegun;
    this.#hasBegun = true;
    this.#schedule.markPlayed(run.entry);
    this.#showClip(clip);
    this.changed();
    if (isFirst && !run.isOver) this.player.dispatchEvent(new MediaBreakStartEvent(run.entry, clip.element));
  }

  ended(run: BreakRun, reason: BreakEndReason): void {
    const { player } = this;
    const hasBegun = this.#hasBegun;
    // Stop and Play must not be a way past a break.
    if (reason === 'interrupted') this.#schedule.markUnplayed(run.entry);
    else this.#schedule.markPlayed(run.entry);
    if (reason === 'failed' && !run.isAtLastClip) this.clips.cancel();
    if (hasBegun && (reason === 'ended' || reason === 'skipped')) void this.#resumeAfter(run);
    this.#hasBegun = false;
    // The hold lasts until the event has fired, as its end may finish the programme.
    if (hasBegun) player.dispatchEvent(new MediaBreakEndEvent(run.entry, reason));
    this.#run = undefined;
    running.delete(player);
    this.changed();
    // Another list may be waiting for its turn.
    this.context.update();
  }

  #follow(): void {
    const { player, clips } = this;
    this.#followLoad();
    if (this.#wasPaused && !player.paused) this.#unlock();
    this.#wasPaused = player.paused;

    const due = player.isPlaying() && player.shuttleSpeed >= 0 ? this.#schedule.due : undefined;
    const isInterrupted = this.#hasBegun ? player.isStopped() : this.#run?.entry !== due;
    if (isInterrupted) this.#run?.end('interrupted');
    if (due && !running.has(player) && !this.#isResuming) {
      this.#run = new BreakRun(due, this);
      running.set(player, this.#run);
    }
    const run = this.#run;
    const isInBreak = !!(run ?? due) || this.#isResuming;
    if (!isInBreak) this.#showClip();
    this.#fetchNext();
    run?.follow();
    this.#layer.update(this.#hasBegun ? run : undefined);
    this.#setHold(isInBreak ? { isWaiting: !this.#hasBegun && clips.isLoading } : undefined);
    this.#pausedAt = this.#hasMedia && !player.isPlaying() ? player.currentTime * 1000 : undefined;
  }

  #followLoad(): void {
    const { player, context } = this;
    const hadMedia = this.#hasMedia;
    this.#hasMedia = player.readyState > 0;
    if (hadMedia && !this.#hasMedia) {
      this.#run?.end('interrupted');
      this.#keptSource = (player.error ?? !player.isConnected) && context.source;
      this.clips.reset();
    }
    if (!this.#hasMedia && this.#keptSource !== context.source) this.#schedule.reset();
    if (this.#hasMedia && !hadMedia) this.#schedule.startAt(player.currentTime * 1000);
  }

  #fetchNext(): void {
    const { player } = this;
    const run = this.#run;
    // A pre-roll loads beside the programme.
    const isLoading = this.#hasMedia || player.networkState === HTMLMediaElement.NETWORK_LOADING;
    if (!isLoading || (run && this.#hasBegun && !run.isAtLastClip)) return;
    const time = player.currentTime * 1000;
    const next = this.#schedule.next(time, time + AHEAD_MS * Math.max(1, player.playbackRate));
    if (next && (!run || this.#hasBegun || next === run.entry)) void this.clips.fetch(next);
  }

  #reach(time: number): void {
    if (this.player.shuttleSpeed < 0) return;
    this.#schedule.reach(time);
    this.changed();
  }

  #noteMove({ from, to, cause }: Move): void {
    if (cause === 'start') this.#schedule.startAt(to);
    else if (cause === 'rewind') this.#schedule.rewind();
    else if (cause !== 'settle') this.#schedule.cross(from, to);
  }

  #setHold(hold?: { readonly isWaiting: boolean; release?(): void }): void {
    const { context } = this;
    const before = this.#hold;
    if (hold?.isWaiting === before?.isWaiting) return;
    this.#hold = hold;
    if (hold) hold.release = context.hold({ waiting: hold.isWaiting });
    before?.release?.();
    // `play()` starts the programme, so that the browser grants or refuses the right to play. It may have run for a few ms.
    if (hold && !before && this.#pausedAt !== undefined) void context.move(this.#pausedAt, 'settle');
  }

  /** Moves past the part of the programme that the break has replaced, which then counts as played. */
  async #resumeAfter({ entry, length }: BreakRun): Promise<void> {
    const { player, context } = this;
    const { resumeOffset = 0 } = entry;
    const position = player.currentTime * 1000;
    const to = this.#schedule.replace(entry, resumeOffset === 'duration' ? length : resumeOffset);
    if (!resumeOffset || to <= position) return;
    this.#isResuming = true;
    await context.move(to, 'settle');
    this.#isResuming = false;
    this.changed();
  }

  #showClip(clip?: ClipPlayer): void {
    if (clip === this.clips.shown) return;
    this.#layer.show(clip?.element);
    this.clips.show(clip, this.#pictureInPicture.follow(clip?.element));
  }

  #followVolume(): void {
    this.#unlock();
    this.#run?.followVolume();
  }

  #unlock(): void {
    if (navigator.userActivation?.isActive === false) return;
    for (const clip of this.clips.players) if (clip !== this.clips.shown) clip.unlock();
  }
}
