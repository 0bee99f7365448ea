import type { MediaCtrl } from '../../core.js';

/**
 * Hands an open picture-in-picture window from video to video, which needs no gesture. The page hears only that the
 * window has opened or closed.
 */
export class PictureInPicture {
  readonly #player: MediaCtrl;
  readonly #signal: AbortSignal;
  #clip?: MediaCtrl;
  /** From when a clip takes the window until the programme has it back, or it closes. */
  #isLent = false;
  #handOver?: Promise<void>;

  constructor(player: MediaCtrl, signal: AbortSignal) {
    this.#player = player;
    this.#signal = signal;
    // The player's own button opens the window on the programme, also during a break.
    player.addEventListener('enterpictureinpicture', () => this.#clip && void this.follow(this.#clip), { signal });
  }

  /** With no clip, the window goes back to the programme. Resolves when the video that had it may be unloaded. */
  follow(clip?: MediaCtrl): Promise<void> | undefined {
    this.#clip = clip;
    if (!this.#isOpen) return undefined;
    for (const type of ['enterpictureinpicture', 'leavepictureinpicture'])
      this.#player.shadowRoot!.addEventListener(type, this.#filter, { capture: true, signal: this.#signal });
    const handOver = this.#moveAfter(this.#handOver).finally(() => {
      if (this.#handOver === handOver) this.#handOver = undefined;
    });
    this.#handOver = handOver;
    return handOver;
  }

  get #isOpen(): boolean {
    const player = this.#player;
    return (player.getRootNode() as Partial<DocumentOrShadowRoot>).pictureInPictureElement === player;
  }

  async #moveAfter(earlier?: Promise<void>): Promise<void> {
    await earlier;
    if (!this.#isOpen) return;
    const clip = this.#clip?.can('picture-in-picture') ? this.#clip : undefined;
    this.#isLent ||= !!clip;
    // A refusal leaves the window as it is, and the break still plays in the page.
    await Promise.allSettled([(clip ?? this.#player).requestPictureInPicture()]);
  }

  readonly #filter = (event: Event): void => {
    if (!this.#isLent) return;
    const { mediaElement } = this.#player;
    event.stopPropagation();
    if (event.type === 'enterpictureinpicture') this.#isLent = event.target !== mediaElement;
    else if (!this.#isOpen && !this.#handOver) {
      this.#isLent = false;
      mediaElement?.dispatchEvent(new Event(event.type, { bubbles: true }));
    }
  };
}
