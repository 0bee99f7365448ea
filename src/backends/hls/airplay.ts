// An AirPlay receiver cannot play a MediaSource, so WebKit moves on to a second <source>, which has the playlist's URL:
// https://webkit.org/blog/15036/how-to-use-media-source-extensions-with-airplay/
import { Events, type default as Hls } from 'hls.js';
import { originOf } from '../../io/access.js';
import type { BackendContext } from '../../player/backend.js';
import type { AdaptiveStream } from '../../video/adaptive/adaptive-stream.js';
import { sourceLostError } from '../../video/video-error.js';
import type { VideoPlayback } from '../../video/video-playback.js';

type AirPlayVideo = HTMLVideoElement & { webkitCurrentPlaybackTargetIsWireless?: boolean };

const TARGET_CHANGED = 'webkitcurrentplaybacktargetiswirelesschanged';
/** Safari briefly reports a non-wireless target while it changes sources. Reloading then would end the session. */
const SETTLE_MS = 1000;

/** The streams that a receiver has failed to open. */
const refused = new WeakSet<BackendContext['file']>();

/** A receiver makes its own requests, without the page's headers, proxy or DRM licence. */
function canReceiverFetch({ source, file }: BackendContext, hls: Hls): boolean {
  const isDirect = !!originOf(source.address) && source.address.startsWith(source.url);
  return isDirect && !source.hasHeaders() && !hls.config.emeEnabled && !refused.has(file);
}

/** Call before hls.js attaches. Undefined if the browser or the stream rules AirPlay out. */
export function offerAirPlay(hls: Hls, stream: AdaptiveStream): AirPlay | undefined {
  const element: AirPlayVideo = stream.video.element;
  if (element.webkitCurrentPlaybackTargetIsWireless === undefined) return undefined;
  if (canReceiverFetch(stream.context, hls)) return new AirPlay(hls, stream);
  // Safari would otherwise list devices for a plain `MediaSource`, and drop the one that is picked.
  element.disableRemotePlayback = true;
  return undefined;
}

/** Hands a stream over to a receiver, and has the player open it again when the session is over. */
export class AirPlay {
  readonly #stream: AdaptiveStream;
  readonly #element: AirPlayVideo;
  readonly #alternative = document.createElement('source');
  /** The position at which the receiver is to go on. The element is at 0 while it changes sources. */
  #position = 0;
  #hasArrived = false;
  #settleTimer?: ReturnType<typeof setTimeout>;

  constructor(hls: Hls, stream: AdaptiveStream) {
    const { source, report, signal } = stream.context;
    const { element } = stream.video;
    this.#stream = stream;
    this.#element = element;
    Object.assign(this.#alternative, { type: 'application/vnd.apple.mpegurl', src: source.url });
    this.#alternative.addEventListener('error', () => this.#giveUp(), { signal });

    hls.on(Events.MEDIA_ATTACHING, () => this.#moveSrcToChild());
    hls.on(Events.MEDIA_ATTACHED, (_, { mediaSource }) => {
      const handOver = (): void => {
        if (!this.hasStream) return;
        // hls.js has detached by itself, but would keep fetching playlists.
        hls.stopLoad();
        this.#handOver().catch(report.failed);
      };
      mediaSource?.addEventListener('sourceclose', handOver, { signal });
    });
    // Add the source late: before it has metadata, an element also falls back to the next source on a failed append.
    for (const type of ['loadedmetadata', TARGET_CHANGED])
      element.addEventListener(type, () => this.#offer(), { signal });
    for (const type of ['timeupdate', 'seeking'])
      element.addEventListener(type, () => this.#notePosition(), { signal });
    element.addEventListener(TARGET_CHANGED, () => this.#watchForEnd(), { signal });
    signal.addEventListener('abort', () => clearTimeout(this.#settleTimer));
  }

  /** Whether the element has left the engine's `MediaSource` for the playlist. */
  get hasStream(): boolean {
    return !!this.#alternative.parentNode && this.#element.currentSrc === this.#alternative.src;
  }

  get #isChangingSources(): boolean {
    return this.hasStream && !this.#hasArrived;
  }

  /** Overrides for the playback while the receiver has the stream. The receiver picks quality and audio itself. */
  members(): Partial<VideoPlayback> {
    const stream = this.#stream;
    const readTime = (): number => (this.#isChangingSources ? this.#position : stream.currentTime);
    const readChoices = (): VideoPlayback['choices'] => (this.hasStream ? undefined : stream.choices.offered);
    return {
      get currentTime() {
        return readTime();
      },
      get choices() {
        return readChoices();
      },
      seek: async (time, overtaken): Promise<void> => {
        this.#position = time;
        if (!this.#isChangingSources) await stream.seek(time, overtaken);
      },
    };
  }

  /** hls.js uses a `<source>` only for a `ManagedMediaSource`, and a `src` attribute would hide the alternative. */
  #moveSrcToChild(): void {
    const element = this.#element;
    const { src } = element;
    if (!src) return;
    element.removeAttribute('src');
    for (const stale of element.querySelectorAll('source')) stale.remove();
    element.prepend(Object.assign(document.createElement('source'), { src }));
    element.load();
  }

  #offer(): void {
    if (this.#alternative.parentNode) return;
    // WebKit notices a new source only right after the one in use.
    this.#element.querySelector('source')?.after(this.#alternative);
    this.#element.disableRemotePlayback = false;
  }

  #notePosition(): void {
    if (!this.hasStream && this.#element.readyState) this.#position = this.#stream.currentTime;
  }

  async #handOver(): Promise<void> {
    const { video, context, duration } = this.#stream;
    video.suspendReports();
    context.report.waiting(true);
    context.report.changed('choices');
    // WebKit seeks back to the old position here. Wait that out, then apply any seek that the viewer made meanwhile.
    await video.next('canplay');
    while (this.#element.seeking) await video.next('seeked');
    // The receiver has its own timeline for a live stream.
    for (let reached; isFinite(duration) && reached !== this.#position;) {
      reached = this.#position;
      await video.seek(reached);
    }
    context.signal.throwIfAborted();
    this.#hasArrived = true;
    video.beginReports();
    context.report.waiting(false);
    this.#watchForEnd();
    // WebKit resumes by itself only if the element has `autoplay`.
    if (video.isToldToPlay) video.play()?.catch(() => context.report.toggled(false));
  }

  /** Reopens the stream after the session: Safari would play on natively, without hls.js's tracks and qualities. */
  #watchForEnd(): void {
    clearTimeout(this.#settleTimer);
    if (!this.#hasArrived || this.#element.webkitCurrentPlaybackTargetIsWireless) return;
    this.#settleTimer = setTimeout(() => this.#stream.context.report.failed(sourceLostError()), SETTLE_MS);
  }

  #giveUp(): void {
    const { file, report } = this.#stream.context;
    refused.add(file);
    report.warn('not-readable', 'The AirPlay device could not open the stream.');
    report.failed(sourceLostError());
  }
}
