import { ErrorDetails, LoaderContextType, PlaylistLevelType, SubtitleStreamController } from 'hls.js';
import type { ErrorData, Events, FragLoadedData, HlsConfig, NetworkErrorAction } from 'hls.js';
import { delayOf } from '../../tracks/caption-delay.js';
import type { StreamSubtitles } from '../../tracks/stream-subtitles.js';
import type { AdaptiveStream } from '../../video/adaptive/adaptive-stream.js';
import { explain } from './errors.js';

/** The interval of hls.js's own subtitle timer. */
const TICK_MS = 500;
const TRIES = 4;
/** hls.js exports this enum only as a type. */
const TRY_OTHER_RENDITION: NetworkErrorAction.SendAlternateToPenaltyBox = 2;

const isLostSegment = ({ details }: ErrorData): boolean =>
  details === ErrorDetails.FRAG_LOAD_ERROR || details === ErrorDetails.FRAG_LOAD_TIMEOUT;

const isOfSubtitles = ({ frag, context }: ErrorData): boolean =>
  frag?.type === PlaylistLevelType.SUBTITLE || context?.type === LoaderContextType.SUBTITLE_TRACK;

/** Whether hls.js has run out of retries and of other renditions, and is about to give up. */
const hasNoWayOut = ({ errorAction }: ErrorData): boolean =>
  errorAction?.action === TRY_OTHER_RENDITION && !errorAction.resolved && errorAction.nextAutoLevel === undefined;

/** Fixes two faults of hls.js's subtitle controller, and makes it follow `caption-delay`. */
export function subtitleConfig(stream: AdaptiveStream, subtitles: StreamSubtitles<string>): Partial<HlsConfig> {
  class SubtitleFetcher extends SubtitleStreamController {
    #failedTries = 0;

    /** hls.js fetches subtitle segments from this time on. */
    protected override get playhead(): number {
      return Math.max(0, super.playhead - delayOf(stream.context.host));
    }

    /**
     * hls.js 1.7 stops the timer when subtitles go off, and does not restart it for a track whose playlist has yet to
     * load. That track would stop after its first buffer, or never start. So each tick restarts the timer.
     */
    override doTick(): void {
      if (this.state !== 'STOPPED') this.setInterval(TICK_MS);
      super.doTick();
    }

    /** Keeps a subtitle failure from ending the stream. An `ERROR` listener would run too late for that. */
    protected override onError(event: Events.ERROR, data: ErrorData): void {
      super.onError(event, data);
      if (!isOfSubtitles(data)) return;
      const wouldEndStream = hasNoWayOut(data);
      if (wouldEndStream) data.errorAction!.resolved = true;
      // The next tick retries a failed segment.
      const isHopeless = isLostSegment(data) ? ++this.#failedTries >= TRIES : wouldEndStream;
      if (!isHopeless) return;
      this.#failedTries = 0;
      queueMicrotask(() => subtitles.noteFailure(explain(data)));
    }

    override _handleFragmentLoadComplete(data: FragLoadedData): void {
      this.#failedTries = 0;
      super._handleFragmentLoadComplete(data);
    }
  }
  return { subtitleStreamController: SubtitleFetcher };
}
