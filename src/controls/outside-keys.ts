import type { ReactiveController } from 'lit';
import { windowOf } from '../util/dom.js';
import type { Binding } from './binding.js';
import { isControllable, type Controllable } from './controllable.js';
import { isPagesOverlay } from './gestures/picture.js';

/** Outside the player, these go on scrolling the page. */
const SCROLL_KEYS = ['ArrowUp', 'ArrowDown', 'Home', 'End'];
const HAS_OWN_KEYS = 'dialog, [role=dialog], [role=alertdialog], video, audio';

type RunShortcut = (event: KeyboardEvent, target: HTMLElement) => void;

/** The player that a node is, or is a control of. */
function playerOf(node: Element): Controllable | undefined {
  return isControllable(node) ? node : (node as { _binding?: Binding })._binding?.media;
}

/** Runs a host's shortcuts for keys on another member of the player's group, and with `keys="global"` anywhere on the page. */
export class OutsideKeys implements ReactiveController {
  readonly #binding: Binding;
  readonly #runShortcut: RunShortcut;
  #listening?: AbortController;
  /** A button of the page's that has the focus only because it was clicked. Space then plays, and does not press it again. */
  #clicked?: Element;

  constructor(binding: Binding, runShortcut: RunShortcut) {
    this.#binding = binding;
    this.#runShortcut = runShortcut;
    binding.host.addController(this);
  }

  hostConnected(): void {
    const page = windowOf(this.#binding.host);
    this.#listening?.abort();
    this.#listening = new AbortController();
    const { signal } = this.#listening;
    // The window hears a key last, so the page's own handlers can claim it with `preventDefault()`.
    page.addEventListener('keydown', (event) => this.#onKey(event), { signal });
    page.addEventListener('pointerdown', (event) => this.#onPointer(event), { signal, capture: true });
  }

  hostDisconnected(): void {
    this.#listening?.abort();
  }

  #onKey(event: KeyboardEvent): void {
    const { media } = this.#binding;
    const path = elementsIn(event);
    const [target] = path;
    if (target !== this.#clicked) this.#clicked = undefined;
    if (!media || !target || !isFor(media, event.key, path)) return;
    this.#runShortcut(event, this.#clicked ? media : target);
  }

  #onPointer(event: Event): void {
    const path = elementsIn(event);
    const isOurs = path.some((node) => '_binding' in node);
    this.#clicked = isOurs ? undefined : path.find((node) => node.matches('button, summary, [role=button]'));
  }
}

const elementsIn = (event: Event): HTMLElement[] =>
  (event.composedPath() as HTMLElement[]).filter(({ nodeType }) => nodeType === Node.ELEMENT_NODE);

function isFor(media: Controllable, key: string, path: readonly HTMLElement[]): boolean {
  const owner = path.map(playerOf).find(Boolean);
  if (owner && owner !== media) {
    const isMember = !!media.mediaGroup && owner.mediaGroup === media.mediaGroup;
    return isMember && owner.keys !== 'none' && !isPagesOverlay(path, owner);
  }
  const isTaken = path.some((node) => node.matches(HAS_OWN_KEYS) && !node.contains(media));
  return media.keys.includes('global') && !SCROLL_KEYS.includes(key) && !isTaken;
}
