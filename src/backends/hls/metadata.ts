import Hls, { type FragParsingMetadataData, type HlsConfig } from 'hls.js';
import { StageTrack } from '../../tracks/stage-track.js';
import type { AdaptiveStream } from '../../video/adaptive/adaptive-stream.js';

type Controller = HlsConfig['id3TrackController'];

/** hls.js's typings hide these methods. */
interface Internals {
  onFragParsingMetadata(event: string, data: FragParsingMetadataData): void;
  onLevelPtsUpdated(event: string, data: unknown): void;
}

/**
 * hls.js makes cues of ID3 tags and date ranges. It would put their track in the `<video>`, hidden from the page and
 * with a `data:` URL that a strict CSP forbids. This puts the track on the stage instead.
 */
export function metadataConfig(stream: AdaptiveStream): Partial<HlsConfig> {
  const Base = Hls.DefaultConfig.id3TrackController as unknown as new (hls: Hls) => Internals;
  class StagingController extends Base {
    createTrack(): HTMLTrackElement {
      return new StageTrack(stream, { kind: 'metadata', label: 'id3' }).element;
    }

    /** Converts the samples from the element's time to media time. */
    override onFragParsingMetadata(event: string, data: FragParsingMetadataData): void {
      const samples = data.samples.map((sample) => ({ ...sample, pts: sample.pts - stream.video.offset }));
      super.onFragParsingMetadata(event, { ...data, samples });
    }

    /** Skipped with an offset: it would shift date ranges from playlist time, which is media time, to the element's. */
    override onLevelPtsUpdated(event: string, data: unknown): void {
      if (!stream.video.offset) super.onLevelPtsUpdated(event, data);
    }
  }
  return { id3TrackController: StagingController as unknown as Controller };
}
