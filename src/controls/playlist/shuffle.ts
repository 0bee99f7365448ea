function shuffled<Item>(items: readonly Item[]): Item[] {
  const result: Item[] = [];
  for (const item of items) insertAtRandom(result, item);
  return result;
}

function insertAtRandom<Item>(list: Item[], item: Item): void {
  list.splice(Math.floor(Math.random() * (list.length + 1)), 0, item);
}

/** A random order in which each item comes once in a round, and the history by which `previous()` retraces it. */
export class Shuffle<Item extends { readonly href: string }> {
  #items: readonly Item[] = [];
  /** The items up to the current one, and those that `previous()` has come back from. */
  #past: Item[] = [];
  #retraced: Item[] = [];
  /** It may have left the list. */
  #current?: Item;
  /** The rest of this round. */
  #upcoming: Item[] = [];
  /** Drawn ahead, so that the item which is prefetched is the one that plays. */
  #nextRound?: Item[];

  /** New items join the rest of this round. One that a framework has recreated keeps the place of its URL. */
  setItems(items: readonly Item[]): void {
    const [before, now] = [new Set(this.#items), new Set(items)];
    const added = new Set(items.filter((item) => !before.has(item)));
    const successors = new Map<Item, Item | undefined>();
    for (const item of before) {
      const successor = now.has(item) ? item : [...added].find(({ href }) => href === item.href);
      successors.set(item, successor);
      added.delete(successor!);
    }
    const carried = (list: Item[]): Item[] => list.flatMap((item) => successors.get(item) ?? []);
    this.#past = carried(this.#past);
    this.#retraced = carried(this.#retraced);
    this.#upcoming = carried(this.#upcoming);
    this.#nextRound = added.size ? undefined : this.#nextRound && carried(this.#nextRound);
    this.#current &&= successors.get(this.#current) ?? this.#current;
    for (const item of added) if (item !== this.#current) insertAtRandom(this.#upcoming, item);
    this.#items = items;
  }

  neighbour(direction: number, loops: boolean): Item | undefined {
    if (direction < 0) return this.#past.at(-1);
    return this.#retraced.at(-1) ?? this.#upcoming[0] ?? (loops ? this.#drawNextRound()[0] : undefined);
  }

  /** `direction` is 0 for an item that was picked, rather than reached as a neighbour. */
  moveTo(item: Item, direction: number): void {
    const left = this.#current;
    if (item === left && !direction) return;
    if (left && this.#items.includes(left)) (direction < 0 ? this.#retraced : this.#past).push(left);
    if (direction < 0) this.#past.pop();
    else if (direction > 0 && this.#retraced.length) this.#retraced.pop();
    else this.#take(item);
    this.#current = item;
  }

  #take(item: Item): void {
    const rest = this.#upcoming.length ? this.#upcoming : this.#drawNextRound();
    this.#upcoming = rest.filter((other) => other !== item);
    this.#retraced = [];
    this.#nextRound = undefined;
  }

  /** The item that ends one round does not begin the next. */
  #drawNextRound(): Item[] {
    const round = (this.#nextRound ??= shuffled(this.#items));
    if (round.length && round[0] === this.#current) round.push(round.shift()!);
    return round;
  }
}
