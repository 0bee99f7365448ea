import Hls, { type FragParsingMetadataData, type HlsConfig } from 'hls.js';
import { StageTrack } from '../../tracks/stage-track.js';
import type { AdaptiveStream } from '../../video/adaptive/adaptive-stream.js';

type Controller = HlsConfig['id3TrackController'];

/** The engine's typings hide these methods. */
interface Internals {
  onFragParsingMetadata(event: string, data: FragParsingMetadataData): void;
  onLevelPtsUpdated(event: string, data: unknown): void;
}

/**
 * The engine makes cues of ID3 tags and date ranges, and keeps them up to date. It would put their track in the `<video>`,
 * out of the page's sight and with a `data:` URL that a strict security policy forbids. This puts it on the stage.
 */
export function metadataConfig(stream: AdaptiveStream): Partial<HlsConfig> {
  const Base = Hls.DefaultConfig.id3TrackController as unknown as new (hls: Hls) => Internals;
  class StagingController extends Base {
    createTrack(): HTMLTrackElement {
      return new StageTrack(stream, { kind: 'metadata', label: 'id3' }).element;
    }

    /** The engine gives the times of the element. */
    override onFragParsingMetadata(event: string, data: FragParsingMetadataData): void {
      const samples = data.samples.map((sample) => ({ ...sample, pts: sample.pts - stream.video.offset }));
      super.onFragParsingMetadata(event, { ...data, samples });
    }

    /** This would move date ranges from the playlist's times, which count from the first frame, to the element's. */
    override onLevelPtsUpdated(event: string, data: unknown): void {
      if (!stream.video.offset) super.onLevelPtsUpdated(event, data);
    }
  }
  return { id3TrackController: StagingController as unknown as Controller };
}
