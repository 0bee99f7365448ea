import type { ReactiveController } from 'lit';
import type { ExtensionContext } from '../../player/extension.js';
import { urlsOfItem } from '../../util/quality-sources.js';
import { listRanges } from '../../util/time-ranges.js';
import type { Binding } from '../binding.js';
import { isStill, type Controllable } from '../controllable.js';
import { applyItem } from './item-settings.js';
import { Preloader } from './preloader.js';
import { findMostRecent, storeMostRecent } from './recent-items.js';
import { Shuffle } from './shuffle.js';

type Item = HTMLAnchorElement;

/** If an item fails after playing this long, skip forwards, even if `previous()` led to it. */
const PLAYED_SECONDS = 1;

interface Settings {
  readonly loop?: boolean;
  shuffle?: boolean;
  readonly resume?: boolean;
}

const isWaiting = ({ readyState, networkState, paused }: Controllable): boolean =>
  readyState
    ? readyState < HTMLMediaElement.HAVE_FUTURE_DATA && !paused
    : networkState === HTMLMediaElement.NETWORK_LOADING;

/** Has a player play the links of its host in turn. */
export class Playlist implements ReactiveController {
  readonly #binding: Binding;
  readonly #settings: Settings;
  readonly #changed: (item?: Item) => void;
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
  #shuffle?: Shuffle<Item>;
  /** The items skipped since one finished or the viewer picked one. */
  readonly #passed = new Set<Item>();
  /** How the loading item was reached: 1 for next, -1 for previous, 0 for picked. */
  #direction = 0;
  #wantsToPlay = false;
  /** An `index` that was set before the player or that item existed. */
  #earlyIndex?: number;
  /** The list has picked the current item itself, and nobody has played it or chosen another. */
  #isUntouched = false;

  constructor(binding: Binding, settings: Settings, changed: (item?: Item) => void) {
    const { host } = binding;
    this.#binding = binding;
    this.#settings = settings;
    this.#changed = changed;
    host.addController(this);
    host.addEventListener('click', (event) => this.#click(event));
    new MutationObserver(() => this.#followItems()).observe(host, {
      childList: true,
      subtree: true,
      attributeFilter: ['href', 'data-quality'],
    });
    binding.listen(['play', 'pause'], (_, media) => {
      // The pause that an error or a still image brings is not the viewer's.
      if (!media.error && !isStill(media)) this.#wantsToPlay = !media.paused;
    });
    binding.listen(['timeupdate'], (_, media) => this.#preloader.follow(media, () => this.#neighbour(1)));
    binding.listen(['emptied', 'loadstart', 'loadeddata'], ({ type }, media) =>
      this.#followSource(media, type === 'loadeddata'),
    );
    binding.listen(['loadstart', 'loadeddata', 'emptied', 'error', 'waiting', 'playing', 'pause', 'seeked'], () =>
      this.#showWait(),
    );
    binding.listen(['play', 'loadeddata'], ({ type }) => {
      if (type === 'play') this.#isUntouched = false;
      if (this.#current && !this.#isUntouched && settings.resume) storeMostRecent(this.#current);
    });
    // After the page's own handlers, which may have loaded something else.
    binding.listen(['media-finished'], (_, media) => queueMicrotask(() => media.ended && this.#go(1, true)));
    binding.listen(['media-error'], (_, media) => queueMicrotask(() => media.error && this.#passOver()));
    binding.listen(['media-loaded'], (_, media) => queueMicrotask(() => media.readyState && this.#arrive(media)));
  }

  get index(): number {
    return this.#items.indexOf(this.#current!);
  }

  set index(index: number) {
    const item = this.#items[index];
    this.#earlyIndex = !this.#current && !(item && this.#media) ? index : undefined;
    if (item && item !== this.#current) this.#choose(item, 0, this.#isPlaying);
  }

  get items(): string[] {
    return this.#items.map(({ href }) => href);
  }

  get item(): Item | undefined {
    return this.#current;
  }

  get shuffle(): boolean {
    return !!this.#settings.shuffle;
  }

  set shuffle(shuffle: boolean) {
    this.#settings.shuffle = shuffle;
  }

  get hasNext(): boolean {
    return !!this.#neighbour(1);
  }

  get hasPrevious(): boolean {
    return !!this.#neighbour(-1);
  }

  next(): boolean {
    return this.#go(1, this.#isPlaying);
  }

  previous(): boolean {
    return this.#go(-1, this.#isPlaying);
  }

  tellControls(): void {
    if (!this.shuffle) this.#shuffle = undefined;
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

  /** An item that has failed, or a still image, is paused although the viewer has not paused. */
  get #isPlaying(): boolean {
    const media = this.#media;
    return media && this.#current && (media.error || isStill(media)) ? this.#wantsToPlay : media?.paused === false;
  }

  /** The random order, if there is to be one, with the items as they are now. */
  #shuffled(): Shuffle<Item> | undefined {
    if (!this.shuffle) return undefined;
    const isNew = !this.#shuffle;
    this.#shuffle ??= new Shuffle();
    this.#shuffle.setItems(this.#items);
    if (isNew && this.#current) this.#shuffle.moveTo(this.#current, 0);
    return this.#shuffle;
  }

  /** After a current item that has been removed comes the one that followed it. */
  #neighbour(direction: number): Item | undefined {
    const loops = !!this.#settings.loop;
    if (this.shuffle) return this.#shuffled()!.neighbour(direction, loops);
    const items = this.#items;
    if (direction < 0) items.reverse();
    let index = items.indexOf(this.#current!) + 1;
    if (!index && this.#current) {
      const order = direction < 0 ? this.#order.toReversed() : this.#order;
      const place = order.indexOf(this.#current);
      index = items.findLastIndex((item) => order.slice(0, place).includes(item)) + 1;
    }
    if (!this.#current && direction < 0) return undefined;
    return items[index] ?? (loops ? items[0] : undefined);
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
    this.#passed.clear();
    this.#load(item, direction, plays);
  }

  #load(item: Item, direction: number, plays: boolean): void {
    const media = this.#media;
    if (!media) return;
    const isNew = this.#mark(item, direction);
    this.#direction = direction;
    this.#wantsToPlay = plays;
    media.src = item.href;
    if (plays) void media.play();
    if (isNew) this.#changed(item);
  }

  /** A still image never ends, so it is skipped unless the viewer picked it. */
  #arrive(media: Controllable): void {
    if (isStill(media) && this.#direction) this.#passOver();
    else if (media.paused) this.#direction = 0;
  }

  /** Skips the current item in `#direction`. If nothing before it can play, goes forwards instead. */
  #passOver(): void {
    const [item, media] = [this.#current, this.#media];
    if (!item || !media) return;
    item.toggleAttribute('data-failed', !!media.error);
    this.#passed.add(item);
    if (this.#items.every((each) => this.#passed.has(each))) return;
    const hasPlayed = listRanges(media.played).some(({ start, end }) => end - start > PLAYED_SECONDS);
    const direction = this.#direction < 0 && !hasPlayed && this.hasPrevious ? -1 : 1;
    const next = this.#neighbour(direction);
    if (next) this.#load(next, direction, this.#wantsToPlay);
  }

  #showWait(): void {
    if (this.#current) this.#current.ariaBusy = this.#media && isWaiting(this.#media) ? 'true' : null;
  }

  #setCurrent(item?: Item): void {
    if (this.#mark(item)) this.#changed(item);
  }

  /** Makes `item` the current one, and returns whether that changed. */
  #mark(item?: Item, direction = 0): boolean {
    if (item) this.#shuffled()?.moveTo(item, direction);
    const isNew = item !== this.#current;
    this.#undoSettings?.();
    for (const name of ['aria-current', 'aria-busy']) this.#current?.removeAttribute(name);
    this.#current = item;
    this.#direction = 0;
    this.#url = item?.href ?? '';
    this.#order = this.#items;
    item?.setAttribute('aria-current', 'true');
    this.#showWait();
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
    const picked = wanted ?? this.#itemToResume(isEmpty);
    const first = picked ?? (isEmpty ? (this.#shuffled()?.neighbour(1, true) ?? items[0]) : undefined);
    if (first) {
      this.#choose(first, picked ? 0 : 1, !media.paused);
      this.#isUntouched = !wanted && media.paused;
    } else if (!this.#current) this.#setCurrent(this.#itemAt(this.#context?.source?.address ?? media.src));
    if (!first && media.error && this.#current && !this.#passed.size) this.#passOver();
  }

  /** The item of the last visit may be added late, and then replaces one that is untouched. */
  #itemToResume(isEmpty: boolean): Item | undefined {
    if (!this.#settings.resume || !(isEmpty || (this.#current && this.#isUntouched))) return undefined;
    const item = findMostRecent(this.#items.filter((item) => !this.#passed.has(item)));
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
    this.#preloader.release();
  }

  #click(event: MouseEvent): void {
    const item = (event.target as Element).closest<Item>('a[href]');
    const media = this.#media;
    const isPlain = !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey || event.defaultPrevented);
    if (!item || !media || !isPlain || !this.#items.includes(item)) return;
    event.preventDefault();
    if (item === this.#current && !media.error) void media.play();
    else this.#choose(item, 0, true);
  }
}
