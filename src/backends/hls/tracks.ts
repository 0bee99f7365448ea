import { Events, type default as Hls, type Level } from 'hls.js';
import type { AdaptiveStream } from '../../video/adaptive/adaptive-stream.js';

const AUTOMATIC_LEVEL = -1;
const DESCRIBES_VIDEO = 'public.accessibility.describes-video';

/** Offers the stream's qualities and audio tracks as the engine learns of them. */
export function offerTracks(hls: Hls, stream: AdaptiveStream): void {
  hls.on(Events.MANIFEST_PARSED, (_, { levels }) => offerQualities(hls, stream, levels));
  // A quality that turns out not to play is removed, which gives the others new indexes.
  hls.on(Events.LEVELS_UPDATED, (_, { levels }) => offerQualities(hls, stream, levels));
  hls.on(Events.AUDIO_TRACK_SWITCHING, () => offerAudio(hls, stream));
}

function offerQualities(hls: Hls, stream: AdaptiveStream, levels: readonly Level[]): void {
  function pick(index?: number): void {
    if (index === undefined) hls.nextLevel = AUTOMATIC_LEVEL;
    else hls.currentLevel = index;
  }
  stream.choices.offerQualities(levels, pick, hls.autoLevelEnabled ? undefined : hls.manualLevel);
}

function offerAudio(hls: Hls, stream: AdaptiveStream): void {
  const tracks = hls.audioTracks.map(({ name, lang, characteristics }) => ({
    name,
    language: lang,
    isDescribed: characteristics?.includes(DESCRIBES_VIDEO),
  }));
  stream.choices.offerAudio(tracks, hls.audioTrack, (index) => {
    hls.audioTrack = index;
  });
}
