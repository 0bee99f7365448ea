import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { CaptionsHost } from '../../tracks/captions-host.js';
import type { Captions } from '../../tracks/captions.js';
import { messageOf } from '../../util/errors.js';
import type { Player } from '../../player/player.js';
import { observeChildren } from './children.js';

type Host = CaptionsHost & ReactiveControllerHost;

/** A player's text tracks. The code that reads and shows them loads with the first track. */
export class Tracks implements ReactiveController {
  readonly #host: Host;
  readonly #player: Player;
  readonly #stage: HTMLElement;
  readonly #renderHost: () => void;
  #owner?: HTMLVideoElement;
  #captions?: Captions;

  constructor(host: Host, player: Player, stage: HTMLElement, renderHost: () => void) {
    this.#host = host;
    this.#player = player;
    this.#stage = stage;
    this.#renderHost = renderHost;
    host.addController(this);
    // A backend's own tracks come and go with the media, and a stream may reveal one at any time.
    const sync = (): void => this.sync();
    observeChildren(stage, sync);
    host.addEventListener('emptied', sync);
  }

  get list(): TextTrackList {
    return this.#getOwner().textTracks;
  }

  get offersCaptions(): boolean {
    return !!this.#captions?.offered;
  }

  get offersDescriptions(): boolean {
    return !!this.#captions?.hasDescriptions;
  }

  get offersChapters(): boolean {
    return !!this.#captions?.hasChapters;
  }

  hostConnected(): void {
    this.sync();
  }

  add(kind: TextTrackKind, label?: string, language?: string): TextTrack {
    const track = this.#getOwner().addTextTrack(kind, label, language);
    if (this.#captions) this.#captions.sync();
    else void this.#start();
    return track;
  }

  toggleCaptions(): boolean {
    return !!this.#captions?.toggle();
  }

  async showCaptions(track: TextTrack | null): Promise<boolean> {
    if (!this.#captions) await this.#start();
    return !!this.#captions?.select(track);
  }

  sync(): void {
    if (this.#captions) this.#captions.sync();
    else if (
      this.#host.querySelector(':scope > track, :scope > [slot=media] > track') ??
      this.#stage.querySelector('track')
    )
      void this.#start();
  }

  /** Only a media element can make a `TextTrackList`, and not every backend has one. */
  #getOwner(): HTMLVideoElement {
    // It gets a document of its own, because Chromium keeps every track, and so this player, for its document's life.
    this.#owner ??= document.implementation.createHTMLDocument().createElement('video');
    return this.#owner;
  }

  async #start(): Promise<void> {
    const warn = (message: string): void => this.#player.warn('captions', message);
    try {
      const { Captions } = await import('../../tracks/captions.js');
      // Cues are drawn in the shadow tree, which a player outside the page may not have yet.
      this.#renderHost();
      const changed = (): unknown => this.#player.events.fire(new Event('choiceschange'));
      this.#captions ??= new Captions(this.#host, this.#getOwner(), { warn, changed });
      this.#captions.sync();
    } catch (error) {
      warn(messageOf(error));
    }
  }
}
