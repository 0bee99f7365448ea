import type { BackendContext, Playback } from '../player/backend.js';
import { unlessAborted } from '../util/abort.js';
import { MediaCtrlError } from '../util/errors.js';
import { listRanges } from '../util/time-ranges.js';
import { OutageWatch } from './outage-watch.js';

/** A position that is this near to the edge is live enough to spare the viewer a jump. */
const EDGE_SLACK_SECONDS = 1;

/** A CDN answers 403 for a segment that it does not have yet. So many in a row take about 8 s. */
const SEGMENT_REFUSALS = 6;

/** What a streaming engine has to do for a live stream. */
export interface EngineControls {
  /** Makes no more requests. */
  hold(): void;
  /** Goes on after `hold`, or after a failure. */
  resume(): void;
}

interface Stream extends Pick<Playback, 'duration' | 'currentTime'> {
  readonly context: BackendContext;
  readonly seekable: TimeRanges;
  readonly video: { readonly element: HTMLVideoElement; readonly isReady: boolean; sendTo(time: number): void };
}

/** Sees a streaming engine through outages, and keeps it off the network while a live stream is stopped. */
export class LiveEngine {
  readonly #stream: Stream;
  readonly #controls: EngineControls;
  readonly #watch: OutageWatch;
  #isPlaying = false;
  #isHungUp = false;
  /** Playback is to begin at the edge, which the next manifest will tell. */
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

  /** False until the stream has opened, and again once its manifest says that it has ended. */
  get isOnAir(): boolean {
    return this.#stream.duration === Infinity && this.#stream.video.isReady;
  }

  /** Whether a failure of the network is an outage. Before the first frame it ends the attempt. */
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

  /** An outage or a pause has lasted longer than the window. */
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

  /** Settles as `landing` does, unless a newer seek or a stop comes first. */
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

  /** To be called when the stream may have ended. */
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

  /** Bytes of a good answer have come. In an outage they may be cut off again, and so prove nothing. */
  noteData(): void {
    const { backoff, report } = this.#stream.context;
    // A live manifest that has stopped growing still arrives.
    if (!this.isOnAir) this.#watch.noteData();
    if (!backoff.failure) report.changed('buffered');
  }

  noteManifest(): void {
    if (this.#awaitsEdge || this.#hasFallenBehind) this.#goToEdge();
    this.#awaitsEdge = false;
  }

  /** The manifest has changed in a way that the engine cannot follow, so the player has to open the stream again. */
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
