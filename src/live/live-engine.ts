import type { BackendContext, Playback } from '../player/backend.js';
import { unlessAborted } from '../util/abort.js';
import { MediaCtrlError } from '../util/errors.js';
import { listRanges } from '../util/time-ranges.js';
import { OutageWatch } from './outage-watch.js';

/** Within this distance of the live edge, playback does not jump to it. */
const EDGE_SLACK_SECONDS = 1;

/** A CDN may answer 403 for a segment that it does not have yet, so give up only after this many, about 8 s. */
const SEGMENT_REFUSALS = 6;

/** What hls.js or Shaka has to provide. */
export interface EngineControls {
  /** Stops loading. */
  hold(): void;
  /** Resumes loading after `hold` or a failure. */
  resume(): void;
}

interface Stream extends Pick<Playback, 'duration' | 'currentTime'> {
  readonly context: BackendContext;
  readonly seekable: TimeRanges;
  readonly video: { readonly element: HTMLVideoElement; readonly isReady: boolean; sendTo(time: number): void };
}

/** Retries hls.js or Shaka through outages, and stops its loading while a live stream is stopped. */
export class LiveEngine {
  readonly #stream: Stream;
  readonly #controls: EngineControls;
  readonly #watch: OutageWatch;
  #isPlaying = false;
  #isHungUp = false;
  /** Seek to the live edge again when the next manifest arrives. */
  #awaitsEdge = false;
  /** Ends the wait for the newest seek. */
  #seek?: AbortController;

  constructor(stream: Stream, controls: EngineControls) {
    const video = stream.video.element;
    this.#stream = stream;
    this.#controls = controls;
    this.#watch = new OutageWatch(stream.context, {
      isStarved: () => this.#isStarved,
      headway: () => listRanges(video.buffered).find(({ end }) => end > video.currentTime)?.end ?? 0,
      retry: () => controls.resume(),
      isLive: () => this.isOnAir,
    });
  }

  /** Whether the stream is open and live. False again once its manifest says that it has ended. */
  get isOnAir(): boolean {
    return this.#stream.duration === Infinity && this.#stream.video.isReady;
  }

  /** After the first frame, a network failure is an outage to wait out. Before it, the load fails. */
  get isOpen(): boolean {
    return this.#stream.video.isReady;
  }

  get isHungUp(): boolean {
    return this.#isHungUp;
  }

  get #isStarved(): boolean {
    const video = this.#stream.video.element;
    return video.seeking || video.readyState < video.HAVE_FUTURE_DATA;
  }

  /** An outage or a pause has left the position before the start of the DVR window. */
  get #hasFallenBehind(): boolean {
    const { seekable, currentTime } = this.#stream;
    const isBeforeWindow = seekable.length > 0 && currentTime < seekable.start(0);
    return this.isOnAir && this.#isPlaying && !this.#seek && this.#isStarved && isBeforeWindow;
  }

  play(): void {
    this.#isPlaying = true;
    if (this.#isHungUp) {
      this.#awaitsEdge = true;
      this.#goToEdge();
      this.#pickUp();
    }
    this.updateWatch();
  }

  pause(): void {
    this.#isPlaying = false;
    this.updateWatch();
  }

  /** Tracks a seek. Settles as `landing` does, or resolves when a newer seek or a stop comes first. */
  async follow(landing: Promise<void>): Promise<void> {
    if (this.#isHungUp) this.#pickUp();
    this.#awaitsEdge = false;
    this.#seek?.abort();
    const seek = new AbortController();
    this.#seek = seek;
    this.updateWatch();
    try {
      await unlessAborted(seek.signal, landing);
    } finally {
      if (this.#seek === seek) this.#seek = undefined;
      this.updateWatch();
    }
  }

  hangUp(): void {
    if (!this.isOnAir) return;
    this.#isHungUp = true;
    this.#seek?.abort();
    this.#watch.rest();
    this.#controls.hold();
  }

  /** Runs the outage watch only while playback or a seek needs data. Call it also when the stream may have ended. */
  updateWatch(): void {
    const isWanted = this.#isPlaying || !!this.#seek;
    if (this.#stream.video.isReady && isWanted && !this.#isHungUp) this.#watch.want();
    else this.#watch.rest();
  }

  noteFailure(error: MediaCtrlError, isOfSegment: boolean): void {
    if (this.#stream.context.signal.aborted) return;
    this.#controls.hold();
    this.#watch.noteFailure(error, isOfSegment ? SEGMENT_REFUSALS : 1);
  }

  /** Call when bytes of a successful response arrive. During an outage they do not count as progress. */
  noteData(): void {
    const { backoff, report } = this.#stream.context;
    // A stalled live stream still delivers manifests, so there data does not reset the inactivity timeout.
    if (!this.isOnAir) this.#watch.noteData();
    if (!backoff.failure) report.changed('buffered');
  }

  noteManifest(): void {
    if (this.#awaitsEdge || this.#hasFallenBehind) this.#goToEdge();
    this.#awaitsEdge = false;
  }

  /** The manifest's timeline has changed in a way that the engine cannot follow, so the player must reopen the stream. */
  noteNewTimeline(): void {
    const error = new MediaCtrlError('network', 'The live stream has changed its timeline.', {
      finding: 'changed',
    });
    this.#stream.context.report.failed(error);
  }

  #pickUp(): void {
    this.#isHungUp = false;
    this.#watch.cancelRetry();
    this.#controls.resume();
  }

  #goToEdge(): void {
    const { seekable, currentTime } = this.#stream;
    const edge = seekable.length ? seekable.end(seekable.length - 1) : 0;
    if (edge > currentTime + EDGE_SLACK_SECONDS) this.#stream.video.sendTo(edge);
  }
}
