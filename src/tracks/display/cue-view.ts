import { drawCue, isPlaced, moveClear, placeOnLine, scaleText } from './cue-box.js';
import { styles } from './styles.js';

/** What the page may change in a cue while it shows. */
const LOOKS = ['text', 'line', 'snapToLines', 'position', 'size', 'align', 'vertical'];

const LARGEST_SIZE = 4;

/** What the viewer has chosen. It may have come from storage, and so be anything. */
export interface Look {
  readonly captionSize?: unknown;
  readonly captionBackground?: unknown;
}

/** Draws cues over the video. */
export class CueView {
  readonly #area: HTMLElement;
  readonly #stack = document.createElement('div');
  #shown: readonly VTTCue[] = [];
  #shownLooks = '';

  constructor(root: ShadowRoot) {
    root.adoptedStyleSheets.push(styles.styleSheet!);
    this.#area = root.querySelector('[part=captions]')!;
    this.#stack.className = 'stack';
  }

  /** `reserve` keeps room for cues where there is no video to draw them on. */
  show(cues: readonly VTTCue[], reserve: boolean, look: Look): void {
    this.#area.classList.toggle('reserved', reserve);
    const isUnchanged = cues.length === this.#shown.length && cues.every((cue, index) => cue === this.#shown[index]);
    const size = this.#applyLook(look);
    const looks = JSON.stringify([size, cues], LOOKS);
    if (isUnchanged && looks === this.#shownLooks) return;
    this.#shownLooks = looks;
    this.#shown = cues;
    this.#stack.replaceChildren();
    this.#area.replaceChildren(this.#stack);
    const boxes: HTMLElement[] = [];
    for (const cue of cues) {
      const box = drawCue(cue);
      if (reserve || !isPlaced(cue)) {
        this.#stack.append(box);
        scaleText(box, size);
      } else {
        placeOnLine(box, cue);
        this.#area.append(box);
        scaleText(box, size);
        if (!cue.vertical) moveClear(box, boxes);
      }
      boxes.push(box);
    }
  }

  /** Returns the size, as a factor. */
  #applyLook({ captionSize, captionBackground }: Look): number {
    const { classList, style } = this.#area;
    const size =
      typeof captionSize === 'number' && captionSize >= 1 / LARGEST_SIZE && captionSize <= LARGEST_SIZE
        ? captionSize
        : 1;
    style.setProperty('--_scale', `${size}`);
    classList.toggle('no-background', captionBackground === 'none');
    classList.toggle('solid-background', captionBackground === 'solid');
    return size;
  }
}
