import type shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';

export interface Attachment {
  readonly attached: Promise<unknown>;
  /** Calls `before`, and destroys the engine: at once, unless it is still attaching. */
  destroy(before?: () => void): Promise<unknown>;
}

/**
 * Attaches the engine to a `<video>`. Shaka 5.2 cannot release a `MediaSource` that has yet to open, and its listeners
 * would then keep the player alive. So the `<video>` has to keep its source until then.
 */
export function attach(player: shaka.Player, video: HTMLVideoElement): Attachment {
  let isPending = true;
  const attached = player.attach(video).finally(() => (isPending = false));

  async function destroy(before?: () => void): Promise<unknown> {
    if (isPending) await Promise.allSettled([attached]);
    before?.();
    return player.destroy();
  }
  return { attached, destroy };
}
