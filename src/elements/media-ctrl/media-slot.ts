import { html, type ReactiveController, type TemplateResult } from 'lit';
import type { Alternative } from '../../io/source.js';
import type { SlottedMedia } from '../../player/backend.js';
import type { Player } from '../../player/player.js';
import { once } from '../../util/once.js';
import { HostSheet } from './host-sheet.js';
import type { Host } from './host.js';
import type { SlottedLayout } from './slotted-layout.js';
import type { SlotListener, TakeOver } from './take-over.js';

/** The page's own element in the `media` slot. A custom one may not be defined yet, and then has only its attributes. */
export class MediaSlot implements ReactiveController {
  slotted?: SlottedMedia;
  readonly #host: Host;
  readonly #player: Player;
  readonly #listener: SlotListener;
  readonly #sheet: HostSheet;
  #tenure?: AbortController;
  #takeOver?: TakeOver;

  constructor(host: Host, player: Player, listener: SlotListener) {
    this.#host = host;
    this.#player = player;
    this.#listener = listener;
    this.#sheet = new HostSheet(host);
    host.addController(this);
  }

  /** The element, unless another backend or source plays instead. */
  get shown(): HTMLVideoElement | undefined {
    return this.slotted?.isInUse ? this.slotted.element : undefined;
  }

  /** `take-over.ts` has not loaded yet. Until then the element looks as it did before the player was defined. */
  get isBare(): boolean {
    return !!this.shown && !this.#takeOver;
  }

  get layout(): SlottedLayout | undefined {
    return this.#takeOver?.layout;
  }

  /** What the element plays, and then its other `<source>` children. */
  get inputs(): Alternative[] {
    const element = this.slotted?.element;
    const src = (element?.srcObject as MediaStream | null | undefined) ?? element?.getAttribute('src');
    if (src) return [{ src }];
    const isCurrent = ({ src }: HTMLSourceElement): number => Number(src === element?.currentSrc);
    return [...(element?.querySelectorAll<HTMLSourceElement>('source[src]') ?? [])]
      .filter(({ media }) => matchMedia(media).matches)
      .sort((a, b) => isCurrent(b) - isCurrent(a));
  }

  /** Whether the element plays, or is about to by itself. */
  get wantsToPlay(): boolean {
    const element = this.slotted?.element;
    return !!element && (element.paused === false || (element.hasAttribute('autoplay') && !element.currentTime));
  }

  /** Rechecks the slot, and returns whether its element changed. */
  look(): boolean {
    const element = this.#host.querySelector<HTMLVideoElement>(':scope > [slot=media]') ?? undefined;
    if (element === this.slotted?.element) return false;
    this.#tenure?.abort();
    this.#takeOver = undefined;
    this.slotted = element && this.#take(element);
    return true;
  }

  hostUpdate(): void {
    this.#takeOver?.hostUpdate();
  }

  hostUpdated(): void {
    if (this.#takeOver) this.#takeOver.layout.follow();
    else if (this.#tenure) this.#sheet.set(this.isBare ? 'all:revert' : '');
  }

  /** Until the element has been opened, play and pause are passed straight on. */
  followPlayer(): void {
    const { media, load, paused } = this.#player;
    if (media || !load) return;
    if (load.intent === 'none') this.shown?.pause?.();
    else if (!paused && this.shown?.paused) this.shown.play().catch(leaveToBackend);
  }

  render(): TemplateResult {
    return html`<slot name="media" ?hidden=${!this.shown}></slot>`;
  }

  #take(element: HTMLVideoElement): SlottedMedia {
    const host = this.#host;
    this.#tenure = new AbortController();
    const { signal } = this.#tenure;
    let isInUse = true;
    const slotted: SlottedMedia = {
      element,
      get isInUse(): boolean {
        return isInUse;
      },
      set isInUse(value) {
        isInUse = value;
        if (!value) element.pause?.();
        host.requestUpdate();
      },
      takeOver: once(async () => {
        const { TakeOver } = await import('./take-over.js');
        if (signal.aborted) return;
        const listener = this.#listener;
        this.#takeOver = new TakeOver(slotted, { host, player: this.#player, listener, sheet: this.#sheet, signal });
        listener.changed();
      }),
    };
    slotted.takeOver().catch(leaveToBackend);
    return slotted;
  }
}

/** Ignores a failure: the backend repeats the call when it opens the element, and reports it then. */
function leaveToBackend(): void {}
