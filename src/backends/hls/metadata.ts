import Hls, { type HlsConfig } from 'hls.js';
import { StageTrack } from '../../tracks/stage-track.js';
import type { AdaptiveStream } from '../../video/adaptive/adaptive-stream.js';

type Controller = HlsConfig['id3TrackController'];

/**
 * The engine makes cues of ID3 tags and date ranges, and keeps them up to date. It would put their track in the `<video>`,
 * out of the page's sight and with a `data:` URL that a strict security policy forbids. This puts it on the stage.
 */
export function metadataConfig(stream: AdaptiveStream): Partial<HlsConfig> {
  // The engine's typings hide the method that is overridden.
  const Base = Hls.DefaultConfig.id3TrackController as new (hls: Hls) => object;
  class StagingController extends Base {
    createTrack(): HTMLTrackElement {
      return new StageTrack(stream, { kind: 'metadata', label: 'id3' }).element;
    }
  }
  return { id3TrackController: StagingController as unknown as Controller };
}
