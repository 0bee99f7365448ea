import { ErrorDetails, LoaderContextType, PlaylistLevelType, SubtitleStreamController } from 'hls.js';
import type { ErrorData, Events, FragLoadedData, HlsConfig, NetworkErrorAction } from 'hls.js';
import { delayOf } from '../../tracks/caption-delay.js';
import type { StreamSubtitles } from '../../tracks/stream-subtitles.js';
import type { AdaptiveStream } from '../../video/adaptive/adaptive-stream.js';
import { explain } from './errors.js';

/** As often as the engine itself looks whether a segment of subtitles is due. */
const TICK_MS = 500;
const TRIES = 4;
/** The engine's typings offer this only as a type. */
const TRY_OTHER_RENDITION: NetworkErrorAction.SendAlternateToPenaltyBox = 2;

const isLostSegment = ({ details }: ErrorData): boolean =>
  details === ErrorDetails.FRAG_LOAD_ERROR || details === ErrorDetails.FRAG_LOAD_TIMEOUT;

const isOfSubtitles = ({ frag, context }: ErrorData): boolean =>
  frag?.type === PlaylistLevelType.SUBTITLE || context?.type === LoaderContextType.SUBTITLE_TRACK;

/** Whether the engine has run out of tries and of other renditions, and is about to give up. */
const hasNoWayOut = ({ errorAction }: ErrorData): boolean =>
  errorAction?.action === TRY_OTHER_RENDITION && !errorAction.resolved && errorAction.nextAutoLevel === undefined;

/** Mends two faults of the engine's controller for subtitles, and has it follow `caption-delay`. */
export function subtitleConfig(stream: AdaptiveStream, subtitles: StreamSubtitles<string>): Partial<HlsConfig> {
  class SubtitleFetcher extends SubtitleStreamController {
    #failedTries = 0;

    /** The engine fetches subtitles from here on. */
    protected override get playhead(): number {
      return Math.max(0, super.playhead - delayOf(stream.context.host));
    }

    /**
     * hls.js 1.7 stops the timer when subtitles go off, and does not start it again for a track whose playlist has yet to
     * load. That track would end with the first buffer, or never begin. Here each tick makes sure of the next.
     */
    override doTick(): void {
      if (this.state !== 'STOPPED') this.setInterval(TICK_MS);
      super.doTick();
    }

    /** The engine would end the whole stream for want of its subtitles. A listener of ours comes too late to prevent that. */
    protected override onError(event: Events.ERROR, data: ErrorData): void {
      super.onError(event, data);
      if (!isOfSubtitles(data)) return;
      const wouldEndStream = hasNoWayOut(data);
      if (wouldEndStream) data.errorAction!.resolved = true;
      // The next tick asks for a lost segment again.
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
