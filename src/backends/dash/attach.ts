import type shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';

export interface Attachment {
  readonly attached: Promise<unknown>;
  destroy(): Promise<unknown>;
}

/**
 * Attaches the engine to a `<video>`. Shaka 5.2 cannot release a `MediaSource` that has yet to open, and its listeners
 * would then keep the player alive. So `destroy` lets that open first.
 */
export function attach(player: shaka.Player, video: HTMLVideoElement): Attachment {
  let pendingUrl: string | undefined;
  let isPending = true;
  const noteUrl = (): unknown => (pendingUrl = (video.querySelector('source') ?? video).src);
  // It sets the URL right after this event.
  player.addEventListener('onstatechange', (event) => {
    if ((event as Event & { state: string }).state === 'media-source') queueMicrotask(noteUrl);
  });
  const attached = player.attach(video).finally(() => (isPending = false));

  async function destroy(): Promise<unknown> {
    if (isPending) {
      // The `<video>` has been emptied by now. A `ManagedMediaSource` opens only with remote playback off.
      if (pendingUrl) Object.assign(video, { disableRemotePlayback: true, src: pendingUrl });
      await Promise.allSettled([attached]);
    }
    return player.destroy();
  }
  return { attached, destroy };
}
