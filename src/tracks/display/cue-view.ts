import { drawCue, isPlaced, moveClear, overlap, placeOnLine, scaleText, textRectOf } from './cue-box.js';
import { applyLook, type Look } from './look.js';
import { lookStyles } from './look-styles.js';
import { styles } from './styles.js';
import { adopt } from '../../util/adopt.js';
import { stylesOf } from '../formats/cue-styles.js';
import { colourStyles } from './cue-text.js';

/** The cue properties whose change needs a redraw. */
const LOOKS = ['text', 'line', 'snapToLines', 'position', 'size', 'align', 'vertical'];

/** Cues that do not fit are scaled by this factor until they do. */
const SHRINK = 0.9;
const LEAST_ZOOM = 0.25;
/** The large play button, with the distance by which it moves up on a phone. */
const BUTTON = { side: 68, lift: 24 };

/** Draws cues over the video. */
export class CueView {
  readonly #area: HTMLElement;
  readonly #stack = document.createElement('div');
  #shown: readonly VTTCue[] = [];
  #shownLooks = '';
  #reserves = false;
  #size = 1;
  readonly #resizeObserver = new ResizeObserver(() => this.#fit());

  constructor(root: ShadowRoot) {
    adopt(root, styles);
    adopt(root, colourStyles);
    adopt(root, lookStyles);
    this.#area = root.querySelector('[part=captions]')!;
    this.#stack.className = 'stack';
  }

  /** `reserve` keeps space for cues when there is no video to draw them on. */
  show(cues: readonly VTTCue[], reserve: boolean, look: Look): void {
    this.#area.classList.toggle('reserved', reserve);
    const isUnchanged = cues.length === this.#shown.length && cues.every((cue, index) => cue === this.#shown[index]);
    const size = applyLook(this.#area, look);
    const looks = JSON.stringify([size, this.#area.dataset.font, cues], LOOKS);
    if (isUnchanged && looks === this.#shownLooks) return;
    this.#shownLooks = looks;
    this.#shown = cues;
    this.#reserves = reserve;
    this.#size = size;
    for (const style of cues.flatMap((cue) => stylesOf(cue) ?? [])) adopt(this.#area, style);
    this.#fit();
    // An active observer would keep a removed player from being garbage collected.
    if (cues.length) this.#resizeObserver.observe(this.#area);
    else this.#resizeObserver.disconnect();
  }

  #fit(): void {
    let zoom = 1;
    let rects = this.#draw(zoom);
    const area = rects.length ? this.#area.getBoundingClientRect() : new DOMRect();
    const sticksOut = ({ top, bottom }: DOMRect): boolean => top < area.top - 1 || bottom > area.bottom + 1;
    while (area.height && zoom > LEAST_ZOOM && rects.some(sticksOut)) {
      zoom *= SHRINK;
      rects = this.#draw(zoom);
    }
    this.#area.classList.toggle('crowded', rects.length > 0 && rects.some((rect) => overlap(rect, this.#buttonRect)));
  }

  /** Where the large play button is, or would be. */
  get #buttonRect(): DOMRect {
    const { x, y, width, height } = this.#area.parentElement!.querySelector('[part=media]')!.getBoundingClientRect();
    const { side, lift } = BUTTON;
    return new DOMRect(x + (width - side) / 2, y + (height - side) / 2 - lift, side, side + lift);
  }

  /** Returns the rectangle of each cue's text. */
  #draw(zoom: number): DOMRect[] {
    this.#stack.replaceChildren();
    this.#area.replaceChildren(this.#stack);
    const boxes: HTMLElement[] = [];
    for (const cue of this.#shown) {
      const box = drawCue(cue);
      const isStacked = this.#reserves || !isPlaced(cue);
      if (!isStacked) placeOnLine(box, cue);
      (isStacked ? this.#stack : this.#area).append(box);
      scaleText(box, this.#size, zoom);
      if (!isStacked && !cue.vertical) moveClear(box, boxes);
      boxes.push(box);
    }
    return boxes.map(textRectOf);
  }
}
