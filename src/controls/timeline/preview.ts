import { css } from 'lit';
import { adopt } from '../../util/adopt.js';
import type { Binding } from '../binding.js';
import type { Controllable } from '../controllable.js';

const WIDTH_PX = 160;
const MOST_HEIGHT_PX = 120;
/** So that it fits above the bar in a small player. */
const MOST_SHARE_OF_PLAYER = 0.33;
const MOST_DENSITY = 2;
/** The pointer has come to rest after this long. */
const REST_MS = 200;

const styles = css`
  [part='preview'] {
    display: block;
    margin: 0 auto 3px;
    border-radius: 4px;
  }
`;

/** The frame at the time under the pointer. The previous one stays until the next has loaded. */
export class Preview {
  readonly #binding: Binding;
  readonly #canvas = document.createElement('canvas');
  /** The player whose frame the canvas shows. */
  #drawnFor?: Controllable;
  #wanted = 0;
  #isFetching = false;
  #restTimer?: ReturnType<typeof setTimeout>;
  #refining?: Promise<void>;

  constructor(binding: Binding) {
    this.#binding = binding;
    this.#canvas.part.add('preview');
    adopt(binding.host.renderRoot, styles);
    binding.listen(['emptied'], () => this.#draw(null));
  }

  render(): HTMLCanvasElement | undefined {
    const { media } = this.#binding;
    return media && media === this.#drawnFor && media.thumbnails !== 'none' ? this.#canvas : undefined;
  }

  /** Requests one frame at a time, and skips the positions that the pointer has passed meanwhile. */
  async follow(time: number): Promise<void> {
    this.#wanted = time;
    clearTimeout(this.#restTimer);
    if (this.#isFetching) return;
    this.#isFetching = true;
    for (let asked; asked !== this.#wanted;) {
      asked = this.#wanted;
      await this.#fetch(asked, { exact: false });
    }
    this.#isFetching = false;
    this.#restTimer = setTimeout(() => void this.#refine(), REST_MS);
  }

  /** Replaces the key frame with the exact frame, if the pointer is still there. */
  async #refine(): Promise<void> {
    await this.#refining;
    const isPointedAt = this.#canvas.isConnected && this.#canvas.getClientRects().length > 0;
    if (!isPointedAt || this.#isFetching || this.#binding.media?.thumbnails) return;
    this.#refining = this.#fetch(this.#wanted, { exact: true });
  }

  async #fetch(time: number, options: { exact: boolean }): Promise<void> {
    const { media } = this.#binding;
    const source = media?.currentSrc;
    const width = Math.round(WIDTH_PX * Math.min(devicePixelRatio, MOST_DENSITY));
    const picture = (await media?.thumbnail(time * 1000, width, options)) ?? null;
    const isWanted = !options.exact || (picture && time === this.#wanted && !this.#isFetching);
    if (isWanted && source === media?.currentSrc) this.#draw(picture);
    picture?.close();
  }

  #draw(picture: ImageBitmap | null): void {
    const { host, media } = this.#binding;
    const canvas = this.#canvas;
    this.#drawnFor = picture ? media : undefined;
    host.requestUpdate();
    if (!picture || !media) return;
    const { width, height } = picture;
    Object.assign(canvas, { width, height });
    canvas.getContext('2d')!.drawImage(picture, 0, 0);
    const room = media.videoWidth
      ? Math.min(MOST_HEIGHT_PX, media.offsetHeight * MOST_SHARE_OF_PLAYER)
      : MOST_HEIGHT_PX;
    canvas.style.width = `${Math.min(WIDTH_PX, ((room || MOST_HEIGHT_PX) * width) / height)}px`;
  }
}
