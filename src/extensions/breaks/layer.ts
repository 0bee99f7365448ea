import type { ExtensionContext, MediaCtrl } from '../../core.js';
import { adopt } from '../../util/adopt.js';
import { clockTime } from '../../util/clock-time.js';
import type { BreakRun } from './break-run.js';
import { styles } from './styles.js';

const LABELS = { breakRemaining: 'Break: {time} left', skipBreak: 'Skip', skipBreakIn: 'Skip in {time}' };

const withTime = (text: string, ms: number): string => text.replace('{time}', clockTime(Math.ceil(ms / 1000)));

/** What covers the programme during a break: the clip, its remaining time and the skip button. */
export class Layer {
  readonly #element = document.createElement('div');
  readonly #label = document.createElement('div');
  readonly #skip = document.createElement('button');
  readonly #player: MediaCtrl;
  readonly #context: ExtensionContext;
  readonly #clips: readonly MediaCtrl[];

  constructor(player: MediaCtrl, context: ExtensionContext, clips: readonly MediaCtrl[], skip: () => void) {
    this.#player = player;
    this.#context = context;
    this.#clips = clips;
    this.#element.className = 'break';
    // An iPhone's system player would show only the programme's `<video>`.
    this.#element.toggleAttribute('data-inline-only');
    this.#element.append(...clips, this.#label, this.#skip);
    this.#label.setAttribute('part', 'break-label');
    this.#label.setAttribute('role', 'timer');
    this.#skip.setAttribute('part', 'break-skip');
    this.#skip.addEventListener('click', skip);
    this.update();
  }

  get element(): HTMLElement {
    const root = this.#player.shadowRoot;
    if (root) adopt(root, styles);
    return this.#element;
  }

  /** The frame of the programme stays in sight while a clip of audio alone plays. */
  show(clip?: MediaCtrl): void {
    for (const each of this.#clips) each.classList.toggle('shown', each === clip && each.videoWidth > 0);
  }

  update(run?: BreakRun): void {
    const [label, skip] = [this.#label, this.#skip];
    const skipAfter = run?.entry.skipAfter ?? Infinity;
    const untilSkip = Math.max(0, skipAfter - (run?.elapsed ?? 0));
    const hasSkip = !!run && isFinite(skipAfter);
    if (!hasSkip && skip.matches(':focus')) this.#player.focus();
    label.hidden = !run || !isFinite(run.remaining);
    skip.hidden = !hasSkip;
    skip.disabled = untilSkip > 0;
    if (!run) return;
    const labels = { ...LABELS, ...this.#context.labels };
    setText(label, withTime(labels.breakRemaining, run.remaining));
    setText(skip, untilSkip ? withTime(labels.skipBreakIn, untilSkip) : labels.skipBreak);
  }
}

/** WebKit drops a click whose text node has been replaced since the press. */
function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}
