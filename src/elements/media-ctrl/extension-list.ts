import type { LitElement, ReactiveController } from 'lit';
import { createContext } from '../../player/context.js';
import type { ExtensionContext, Hooks } from '../../player/extension.js';
import type { Player } from '../../player/player.js';
import { messageOf } from '../../util/errors.js';

type Extension<Host> = (player: Host, context: ExtensionContext) => Hooks | void;

export interface BuiltIn<Host> {
  /** The extension is recreated when one of these changes. */
  readonly properties: readonly string[];
  readonly startsInPage?: boolean;
  readonly endsOutsidePage?: boolean;
  /** It has a `sources` hook, so loads wait for its import. */
  readonly choosesSources?: boolean;
  /** Returns `false` if the properties do not enable it, and a promise if it is imported lazily. */
  create(host: Host, player: Pick<Player, 'clock' | 'breaks'>): Extension<Host> | Promise<Extension<Host>> | false;
}

/** The extensions of one element, in the order of their hooks: the page's, those that controls add, and the built-in. */
export class ExtensionList<Host extends LitElement> implements ReactiveController {
  ofPage: readonly Extension<Host>[] = [];
  readonly #host: Host;
  readonly #player: Player;
  readonly #table: readonly BuiltIn<Host>[];
  readonly #changed: () => void;
  readonly #added = new Set<{ readonly extension: Extension<Host> }>();
  readonly #builtIn = new Map<BuiltIn<Host>, ReturnType<BuiltIn<Host>['create']>>();

  constructor(host: Host, player: Player, table: readonly BuiltIn<Host>[], changed: () => void) {
    this.#host = host;
    this.#player = player;
    this.#table = table;
    this.#changed = changed;
    host.addController(this);
    // Retry failed imports at each load.
    host.addEventListener('loadstart', () => this.hostConnected());
  }

  setOfPage(extensions: readonly Extension<Host>[]): void {
    this.ofPage = extensions;
    this.#apply();
  }

  /** Reference-counted: an extension that is added twice runs once, until both have removed it. */
  add(extension: Extension<Host>): () => void {
    const use = { extension };
    this.#added.add(use);
    this.#apply();
    return () => void (this.#added.delete(use) && this.#apply());
  }

  propertyChanged(name: string): void {
    for (const row of this.#table) if (row.properties.includes(name)) this.#create(row);
  }

  hostConnected(): void {
    for (const row of this.#table) if (!this.#builtIn.has(row)) this.#create(row);
  }

  hostDisconnected(): void {
    for (const row of this.#table) if (row.endsOutsidePage) this.#create(row);
  }

  #create(row: BuiltIn<Host>): void {
    const { extensions } = this.#player;
    const before = this.#builtIn.get(row);
    const hasToWait = row.startsInPage && !this.#host.isConnected;
    const made = !hasToWait && row.create(this.#host, this.#player);
    if (hasToWait) this.#builtIn.delete(row);
    else this.#builtIn.set(row, made);
    if (made instanceof Promise) extensions.expect(this.#await(row, made));
    if (row.choosesSources && made instanceof Promise) extensions.loadingSources = extensions.loading;
    if (before || made) this.#apply();
  }

  async #await(row: BuiltIn<Host>, loading: Promise<Extension<Host>>): Promise<void> {
    const [result] = await Promise.allSettled([loading]);
    if (this.#builtIn.get(row) !== loading) return;
    if (result.status === 'rejected') {
      this.#builtIn.delete(row);
      return this.#player.warn('not-readable', messageOf(result.reason));
    }
    this.#builtIn.set(row, result.value);
    this.#apply();
  }

  #apply(): void {
    const player = this.#player;
    const builtIn = this.#table.map((row) => this.#builtIn.get(row)).filter((made) => typeof made === 'function');
    // An entry that is not a function throws when started, which becomes a warning.
    const all = [this.ofPage, Array.from(this.#added, ({ extension }) => extension), builtIn].flat();
    const hasChanged = player.extensions.set(all, (extension, instance) =>
      extension(this.#host, createContext(player, instance, this.#update)),
    );
    if (hasChanged) this.#update();
  }

  readonly #update = (): void => {
    const player = this.#player;
    this.#changed();
    this.#host.requestUpdate();
    player.events.call(() => player.update());
  };
}
