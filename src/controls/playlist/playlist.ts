import type { ReactiveController } from 'lit';
import type { ExtensionContext } from '../../player/extension.js';
import { urlsOfItem } from '../../util/quality-sources.js';
import type { Binding } from '../binding.js';
import type { Controllable } from '../controllable.js';
import { applyItem } from './item-settings.js';
import { Preloader } from './preloader.js';
import { findMostRecent, storeMostRecent } from './recent-items.js';

type Item = HTMLAnchorElement;

interface Owner {
  loops(): boolean;
  resumes(): boolean;
  changed(item?: Item): void;
}

/** Has a player play the links of its host in turn. */
export class Playlist implements ReactiveController {
  readonly #binding: Binding;
  readonly #owner: Owner;
  readonly #preloader = new Preloader();
  #media?: Controllable;
  #context?: ExtensionContext;
  #leave?: () => void;
  #current?: Item;
  /** The URL that the current item had when it was loaded. */
  #url = '';
  /** The items as they were while the current one was last among them. */
  #order: Item[] = [];
  #undoSettings?: () => void;
  /** The items that have failed since one finished or the viewer chose. */
  readonly #failed = new Set<Item>();
  #direction = 1;
  #wantsToPlay = false;
  /** Asked for before there was a player or that item. */
  #earlyIndex?: number;
  /** The list has picked the current item itself, and nobody has played it or chosen another. */
  #isUntouched = false;

  constructor(binding: Binding, owner: Owner) {
    const { host } = binding;
    this.#binding = binding;
    this.#owner = owner;
    host.addController(this);
    host.addEventListener('click', (event) => this.#click(event));
    new MutationObserver(() => this.#followItems()).observe(host, {
      childList: true,
      subtree: true,
      attributeFilter: ['href', 'data-quality'],
    });
    binding.listen(['play', 'pause'], (_, media) => {
      // The pause that an error brings is not the viewer's.
      if (!media.error) this.#wantsToPlay = !media.paused;
    });
    binding.listen(['timeupdate'], (_, media) => this.#preloader.follow(media, () => this.#neighbour(1)));
    binding.listen(['emptied', 'loadstart', 'loadeddata'], ({ type }, media) =>
      this.#followSource(media, type === 'loadeddata'),
    );
    binding.listen(['play', 'loadeddata'], ({ type }) => {
      if (type === 'play') this.#isUntouched = false;
      if (this.#current && !this.#isUntouched && owner.resumes()) storeMostRecent(this.#current);
    });
    // After the page's own handlers, which may have loaded something else.
    binding.listen(['media-finished'], (_, media) => queueMicrotask(() => media.ended && this.#go(1, true)));
    binding.listen(['media-error'], (_, media) => queueMicrotask(() => media.error && this.#passOver()));
  }

  get index(): number {
    return this.#items.indexOf(this.#current!);
  }

  set index(index: number) {
    const item = this.#items[index];
    this.#earlyIndex = !this.#current && !(item && this.#media) ? index : undefined;
    if (item && item !== this.#current) this.#choose(item, 1, this.#media?.paused === false);
  }

  get items(): string[] {
    return this.#items.map(({ href }) => href);
  }

  get item(): Item | undefined {
    return this.#current;
  }

  get hasNext(): boolean {
    return !!this.#neighbour(1);
  }

  get hasPrevious(): boolean {
    return !!this.#neighbour(-1);
  }

  next(): boolean {
    return this.#go(1, this.#media?.paused === false);
  }

  previous(): boolean {
    return this.#go(-1, this.#media?.paused === false);
  }

  tellControls(): void {
    this.#context?.update();
  }

  hostUpdated(): void {
    const { media } = this.#binding;
    if (media === this.#media) return;
    this.#setCurrent(undefined);
    this.#preloader.release();
    this.#leave?.();
    this.#media = media;
    this.#leave = media?.addExtension((_, context) => {
      this.#context = context;
      return { playlist: () => this };
    });
    this.#followItems();
  }

  get #items(): Item[] {
    return [...this.#binding.host.querySelectorAll<Item>('a[href]')];
  }

  /** After a current item that has been removed comes the one that followed it. */
  #neighbour(direction: number): Item | undefined {
    const items = this.#items;
    if (direction < 0) items.reverse();
    let index = items.indexOf(this.#current!) + 1;
    if (!index && this.#current) {
      const order = direction < 0 ? this.#order.toReversed() : this.#order;
      const place = order.indexOf(this.#current);
      index = items.findLastIndex((item) => order.slice(0, place).includes(item)) + 1;
    }
    if (!this.#current && direction < 0) return undefined;
    return items[index] ?? (this.#owner.loops() ? items[0] : undefined);
  }

  #go(direction: number, plays: boolean): boolean {
    const item = this.#media && this.#neighbour(direction);
    // What the page has loaded itself does not lead into the list.
    const isOutside = !this.#current && !!this.#media?.ended;
    if (item && !isOutside) this.#choose(item, direction, plays);
    return !!item && !isOutside;
  }

  #choose(item: Item, direction: number, plays: boolean): void {
    this.#isUntouched = false;
    this.#failed.clear();
    this.#direction = direction;
    this.#load(item, plays);
  }

  #load(item: Item, plays: boolean): void {
    const media = this.#media;
    if (!media) return;
    const isNew = this.#mark(item);
    this.#wantsToPlay = plays;
    media.src = item.href;
    if (plays) void media.play();
    if (isNew) this.#owner.changed(item);
  }

  #passOver(): void {
    const item = this.#current;
    if (!item) return;
    item.toggleAttribute('data-failed', true);
    this.#failed.add(item);
    const next = this.#neighbour(this.#direction);
    if (next && !this.#failed.has(next)) this.#load(next, this.#wantsToPlay);
  }

  #setCurrent(item?: Item): void {
    if (this.#mark(item)) this.#owner.changed(item);
  }

  /** Tells whether it is another than before. */
  #mark(item?: Item): boolean {
    const isNew = item !== this.#current;
    this.#undoSettings?.();
    this.#current?.removeAttribute('aria-current');
    this.#current = item;
    this.#url = item?.href ?? '';
    this.#order = this.#items;
    item?.setAttribute('aria-current', 'true');
    this.#undoSettings = item && applyItem(this.#media!, item);
    this.tellControls();
    return isNew;
  }

  #itemAt(url: string): Item | undefined {
    const { href } = Object.assign(document.createElement('a'), { href: url });
    const items = url ? this.#items : [];
    return items.find((item) => item.href === href) ?? items.find((item) => urlsOfItem(item).includes(href));
  }

  #followItems(): void {
    const media = this.#media;
    if (!media) return;
    const items = this.#items;
    const wanted = items[this.#earlyIndex ?? NaN];
    if (wanted) this.#earlyIndex = undefined;
    this.tellControls();
    if (this.#current) {
      // A framework may have made the link anew, or given it to another item.
      const same =
        items.includes(this.#current) && this.#current.href === this.#url ? this.#current : this.#itemAt(this.#url);
      if (same === this.#current) this.#order = items;
      else if (same) this.#setCurrent(same);
      else if (items.includes(this.#current)) this.#setCurrent(undefined);
      else this.#current.removeAttribute('aria-current');
    }
    const isEmpty = media.networkState === HTMLMediaElement.NETWORK_EMPTY && !media.src;
    const first = wanted ?? this.#itemToResume(isEmpty) ?? (isEmpty ? items[0] : undefined);
    if (first) {
      this.#choose(first, 1, !media.paused);
      this.#isUntouched = !wanted && media.paused;
    } else if (!this.#current) this.#setCurrent(this.#itemAt(this.#context?.source?.address ?? media.src));
    if (!first && media.error && this.#current && !this.#failed.size) this.#passOver();
  }

  /** The item of the last visit may be added late, and then replaces one that is untouched. */
  #itemToResume(isEmpty: boolean): Item | undefined {
    if (!this.#owner.resumes() || !(isEmpty || (this.#current && this.#isUntouched))) return undefined;
    const item = findMostRecent(this.#items.filter((item) => !this.#failed.has(item)));
    return isEmpty || item !== this.#current ? item : undefined;
  }

  #followSource(media: Controllable, isLoaded: boolean): void {
    const url = isLoaded ? (this.#context?.source?.address ?? '') : media.src;
    const isCurrent = url === this.#url || (isLoaded && this.#current && urlsOfItem(this.#current).includes(url));
    if (!isCurrent) {
      this.#isUntouched = false;
      this.#setCurrent(this.#itemAt(url));
    }
    if (!isLoaded) return;
    this.#current?.removeAttribute('data-failed');
    this.#direction = 1;
    this.#preloader.release();
  }

  #click(event: MouseEvent): void {
    const item = (event.target as Element).closest<Item>('a[href]');
    const media = this.#media;
    const isPlain = !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey || event.defaultPrevented);
    if (!item || !media || !isPlain || !this.#items.includes(item)) return;
    event.preventDefault();
    if (item === this.#current && !media.error) void media.play();
    else this.#choose(item, 1, true);
  }
}
