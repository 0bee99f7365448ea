import type { Break, BreakEndReason, ExtensionContext, MediaCtrl } from '../../core.js';
import { unlessAborted } from '../../util/abort.js';
import type { Clock } from '../../util/clock.js';
import { messageOf } from '../../util/errors.js';
import type { ClipPlayer } from './clip-player.js';
import type { Clips } from './clips.js';

/** A break that does not begin, or stands still, for this long is passed over. */
const TIMEOUT_MS = 5000;

export interface RunOwner {
  readonly player: MediaCtrl;
  readonly context: ExtensionContext;
  readonly clock: Clock;
  readonly clips: Clips;
  /** A clip is ready to be seen. */
  show(clip: ClipPlayer, run: BreakRun): void;
  changed(): void;
  ended(run: BreakRun, reason: BreakEndReason): void;
}

/** Plays the URLs of one break in turn, and keeps them in step with the programme's state and volume. */
export class BreakRun {
  readonly entry: Break;
  /** Its last URL is playing, so the other player is free for the next break. */
  isAtLastClip = false;
  /** Once it is over, its length in ms, with the rest of a clip that was skipped. */
  length = 0;
  readonly #owner: RunOwner;
  readonly #ended = new AbortController();
  #clip?: ClipPlayer;
  #isToldToPlay = false;
  /** The length of the clips that are over, in ms. */
  #before = 0;
  #cancelTimeout?: () => void;

  constructor(entry: Break, owner: RunOwner) {
    this.entry = entry;
    this.#owner = owner;
    this.#playAll().catch((error: unknown) => this.#fail(error));
  }

  /** In ms. */
  get elapsed(): number {
    return this.#before + (this.#clip?.element.tell() ?? 0);
  }

  /** The time to the end of the present clip, in ms. */
  get remaining(): number {
    const left = (this.#clip?.element.duration ?? 0) * 1000 + this.#before;
    return Math.max(0, Math.min(left, this.entry.playoutLimit ?? Infinity) - this.elapsed);
  }

  get isOver(): boolean {
    return this.#ended.signal.aborted;
  }

  follow(): void {
    const { player, clock } = this.#owner;
    const clip = this.#clip;
    if (clip && player.isPlaying() !== this.#isToldToPlay) {
      this.#isToldToPlay = player.isPlaying();
      if (this.#isToldToPlay) void this.#start(clip);
      else clip.element.pause();
    }
    if (player.isPlaying() && !clip?.isRunning && !this.isOver) {
      this.#cancelTimeout ??= clock.after(TIMEOUT_MS, () => this.#timeOut());
    } else this.#clearTimeout();
  }

  followVolume(): void {
    const { volume, muted } = this.#owner.player;
    if (this.#clip) Object.assign(this.#clip.element, { volume, muted });
  }

  end(reason: BreakEndReason): void {
    if (this.isOver) return;
    this.#ended.abort();
    this.length = this.elapsed + (isFinite(this.remaining) ? this.remaining : 0);
    this.#clearTimeout();
    this.#leaveClip();
    this.#owner.ended(this, reason);
  }

  /** As HLS asks for an asset list, a URL that fails is left out, and the others play. */
  async #playAll(): Promise<void> {
    const { clips } = this.#owner;
    const { length } = await clips.urlsOf(this.entry);
    let reason: BreakEndReason = 'failed';
    for (
      let index = 0;
      index < length && !this.isOver && this.#before < (this.entry.playoutLimit ?? Infinity);
      index++
    ) {
      try {
        const clip = await clips.fetch(this.entry, index);
        if (!clip || this.isOver) break;
        this.isAtLastClip = index === length - 1;
        await unlessAborted(this.#ended.signal, this.#play(clip, index));
        reason = 'ended';
      } catch (error) {
        this.#warn(error, length > 1 ? 'Part of a break' : undefined);
      }
      this.#leaveClip();
      this.follow();
    }
    this.end(reason);
  }

  #play(clip: ClipPlayer, index: number): Promise<void> {
    const owner = this.#owner;
    const { player } = owner;
    const { playoutLimit } = this.entry;
    return new Promise((resolve, failed) => {
      // At once, or the pause that follows its end would count as the viewer's.
      const ended = (): void => resolve(this.#leaveClip());
      const toggled = (isPlaying: boolean): void => {
        if (isPlaying === player.isPlaying() || clip.element.error) return;
        if (isPlaying) void player.play();
        else player.pause();
      };
      clip.listener = { ended, failed, toggled, changed: () => owner.changed() };
      if (playoutLimit !== undefined) clip.element.stopPosition = playoutLimit - this.#before;
      this.#clip = clip;
      this.followVolume();
      owner.show(clip, this);
      if (!this.isAtLastClip && !this.isOver) void owner.clips.fetch(this.entry, index + 1);
    });
  }

  async #start(clip: ClipPlayer): Promise<void> {
    const { element } = clip;
    if ((await element.play()) || clip !== this.#clip || !this.#isToldToPlay || !element.paused) return;
    if (element.muted) return clip.listener?.failed(element.error ?? 'The browser refuses to play it.');
    // Safari refuses a `<video>` that was made after the viewer's gesture, as for a break that a stream lists.
    this.#owner.context.warn('The browser wants a click or a key press for sound, so a break is muted.', 'not-allowed');
    element.muted = true;
    return this.#start(clip);
  }

  #leaveClip(): void {
    const clip = this.#clip;
    if (!clip) return;
    this.#before = this.elapsed;
    this.#clip = undefined;
    this.#isToldToPlay = false;
    clip.listener = undefined;
    clip.element.pause();
  }

  #clearTimeout(): void {
    this.#cancelTimeout?.();
    this.#cancelTimeout = undefined;
  }

  /** After a clip that stands still, the next one plays. */
  #timeOut(): void {
    const message = `Nothing played for ${TIMEOUT_MS / 1000} s.`;
    this.#cancelTimeout = undefined;
    if (this.#clip) this.#clip.listener?.failed(message);
    else this.#fail(message);
  }

  #fail(error: unknown): void {
    this.#warn(error);
    this.end('failed');
  }

  #warn(error: unknown, subject = 'A break'): void {
    if (!this.isOver) this.#owner.context.warn(`${subject} was passed over. ${messageOf(error)}`, 'break');
  }
}
