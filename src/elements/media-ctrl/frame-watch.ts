import { FRAME_PAINTED } from '../../frames/frame-source.js';
import { tellsFrameTimeAfterSeek } from '../../frames/quirks.js';
import type { Surface } from '../../frames/surface.js';
import type { Media } from '../../player/attempt.js';
import type { Player } from '../../player/player.js';
import { onNextFrame, windowOf } from '../../util/dom.js';

/** A frame time this close to a seek's target may be the target itself, not the frame's timestamp. */
const ROUNDING_SECONDS = 0.001;

/** Calls the page's callbacks for the next frame that shows, whether a `<video>` or a canvas shows it. */
export class FrameWatch {
  readonly #host: HTMLElement;
  readonly #player: Player;
  readonly #callbacks: Map<number, VideoFrameRequestCallback>;
  #presentedFrames = 0;
  /** The last frame reported, and its media. */
  #told?: { readonly media: Media; readonly time: number };
  /** The media whose next frame is being waited for. */
  #listeningTo?: Media;
  #soughtTime = NaN;
  /** A sequence number, so that a slow timestamp lookup is not reported after a later frame. */
  #turn = 0;

  /** `hasMoved` says that a frame has shown while this code was loading. */
  constructor(
    host: HTMLElement,
    player: Player,
    stage: HTMLElement,
    callbacks: Map<number, VideoFrameRequestCallback>,
    hasMoved: boolean,
  ) {
    this.#host = host;
    this.#player = player;
    this.#callbacks = callbacks;
    stage.addEventListener(FRAME_PAINTED, (event) => {
      const { media } = player;
      this.#turn++;
      // Deferred until the position has been updated.
      if (media) queueMicrotask(() => this.#tell(media, (event as CustomEvent<number>).detail));
    });
    host.addEventListener('emptied', () => {
      this.#told = undefined;
      this.#listeningTo = undefined;
    });
    host.addEventListener('seeking', () => (this.#soughtTime = player.time));
    for (const type of ['loadeddata', 'seeked']) host.addEventListener(type, () => this.#tellFrameAtRest());
    for (const type of ['playing', 'choiceschange']) host.addEventListener(type, () => this.listen());
    if (hasMoved && !player.media?.playhead.seeking) this.#tellFrameAtRest();
  }

  listen(): void {
    const { media, state } = this.#player;
    if (!media?.playback.width || !this.#callbacks.size || media === this.#listeningTo) return;
    const { video } = media.playback as Partial<Surface>;
    const element = video?.element;
    const next = (handle: () => void): void => {
      if (this.#listeningTo === media) this.#listeningTo = undefined;
      if (media === this.#player.media) handle();
      this.listen();
    };
    if (video && element?.requestVideoFrameCallback) {
      this.#listeningTo = media;
      onNextFrame(element, media.signal, (metadata) =>
        next(() => this.#noteVideoFrame(media, metadata, video.timeOfFrame(metadata.mediaTime))),
      );
    } else if (state === 'playing') {
      this.#listeningTo = media;
      windowOf(this.#host).requestAnimationFrame(() =>
        next(() => void this.#tellFrameAt(media, media.playback.currentTime)),
      );
    }
  }

  #noteVideoFrame(media: Media, metadata: VideoFrameCallbackMetadata, time: number): void {
    // The `<video>` is only catching up beneath a painted frame. After a seek, `seeked` reports its frame.
    if (media.playhead.overlay) return;
    const maybeTarget =
      !!media.playhead.clock || this.#player.paused || Math.abs(time - this.#soughtTime) < ROUNDING_SECONDS;
    if (maybeTarget && !tellsFrameTimeAfterSeek()) return void this.#tellFrameAt(media, time);
    this.#turn++;
    this.#tell(media, time, metadata);
  }

  #tellFrameAtRest(): void {
    const { media } = this.#player;
    this.listen();
    if (!media?.playback.width || !this.#callbacks.size) return;
    const { video, paintedTime } = media.playback as Partial<Surface>;
    const ofVideo = video?.landed ? video.landed.frame : video?.firstFrame;
    const told = tellsFrameTimeAfterSeek() ? ofVideo : undefined;
    const time = media.playhead.overlay ? undefined : (paintedTime ?? told);
    if (time !== undefined) this.#tell(media, time);
    else void this.#tellFrameAt(media, media.playhead.time);
  }

  /** Looks up the timestamp of the frame at a position, and reports it. */
  async #tellFrameAt(media: Media, position: number): Promise<void> {
    const turn = ++this.#turn;
    const [frame] = await Promise.allSettled([
      media.playhead.openFrames().then((frames) => frames?.describe(position)),
      media.playback.drawn?.(),
    ]);
    const time = frame.status === 'fulfilled' && frame.value ? frame.value.time / 1000 : position;
    if (turn === this.#turn) this.#tell(media, time);
  }

  #tell(media: Media, mediaTime: number, ofVideo?: VideoFrameCallbackMetadata): void {
    const isKnown = this.#told?.media === media && Math.abs(this.#told.time - mediaTime) < ROUNDING_SECONDS;
    if (isKnown || media !== this.#player.media) return;
    this.#told = { media, time: mediaTime };
    const now = performance.now();
    const { width = 0, height = 0 } = media.playback;
    const presentedFrames = ++this.#presentedFrames;
    const metadata = { presentationTime: now, expectedDisplayTime: now, ...ofVideo, width, height, presentedFrames };
    // Iterate over a copy: callbacks that are added meanwhile wait for the next frame.
    for (const [handle, callback] of [...this.#callbacks]) {
      try {
        if (this.#callbacks.delete(handle)) callback(now, { ...metadata, mediaTime: Math.max(0, mediaTime) });
      } catch (error) {
        reportError(error);
      }
    }
  }
}
