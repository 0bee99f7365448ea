import type { Binding } from '../binding.js';
import { toggleFullscreen, togglePlay } from '../commands.js';
import type { Controllable } from '../controllable.js';
import { Lazy } from '../lazy.js';
import { pictureIn } from './picture.js';
import type { Taps } from './taps.js';

/** How long a click waits to see whether it is the first of two. */
const DOUBLE_CLICK_MS = 250;

/** What clicks and taps on the video do. */
export class Gestures {
  readonly #taps: Lazy<Taps>;
  #isTouch = false;
  /** `paused` after the last click, before its delayed toggle. */
  #wasPaused = true;
  /** Whether the newest press ended in a click on the video or its large play button. */
  #isOnPicture = false;
  /** The same for the previous press, which may have closed a quiz or a menu and so is no half of a double click. */
  #wasOnPicture = false;
  #toggleTimer?: ReturnType<typeof setTimeout>;

  constructor(binding: Binding) {
    this.#taps = new Lazy(binding, async () => new (await import('./taps.js')).Taps(binding));
    binding.listen(['emptied', 'media-statechanged'], () => clearTimeout(this.#toggleTimer));
  }

  press({ pointerType }: PointerEvent): void {
    this.#isTouch = pointerType !== 'mouse';
    this.#wasOnPicture = this.#isOnPicture;
    this.#isOnPicture = false;
  }

  click(event: MouseEvent, media: Controllable, path: readonly Element[]): void {
    const picture = pictureIn(path, media);
    this.#isOnPicture = !!picture || path.some((node) => node.getAttribute?.('part') === 'big-play-button');
    if (picture && !event.defaultPrevented) this.#clickPicture(event, picture, media);
    this.#wasPaused = media.paused;
  }

  #clickPicture(event: MouseEvent, picture: Element, media: Controllable): void {
    // Tells the player's other controls that this click is dealt with.
    event.preventDefault();
    if (this.#isTouch) void this.#taps.load().then((taps) => taps?.tap(event, picture));
    else if (event.detail === 2 && this.#wasOnPicture) this.#clickAgain(media);
    else if (event.detail < 2) this.#click(media);
  }

  #click(media: Controllable): void {
    clearTimeout(this.#toggleTimer);
    // Starting from stopped loses no position, so it need not wait for a second click.
    if (media.isStopped()) togglePlay(media);
    else this.#toggleTimer = setTimeout(() => togglePlay(media), DOUBLE_CLICK_MS);
  }

  #clickAgain(media: Controllable): void {
    clearTimeout(this.#toggleTimer);
    // In a slow double click the first has already toggled playback, so undo that.
    if (this.#wasPaused && media.isPlaying()) media.pause();
    else if (!this.#wasPaused && media.paused) void media.play();
    toggleFullscreen(media);
  }
}
