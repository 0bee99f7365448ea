export class PlaylistChangeEvent extends Event {
  /** With no current item, they are -1 and `null`. */
  constructor(
    readonly index: number,
    readonly item: HTMLAnchorElement | null,
  ) {
    super('playlist-change', { bubbles: true, composed: true });
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'playlist-change': PlaylistChangeEvent;
  }
}
