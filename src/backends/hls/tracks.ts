import { Events, type default as Hls, type Level, type MediaPlaylist } from 'hls.js';
import type { AdaptivePlayback } from '../../playback/adaptive/adaptive-playback.js';
import { StreamSubtitles } from '../../playback/adaptive/stream-subtitles.js';

// What the engine takes in place of an index.
const AUTOMATIC_LEVEL = -1;
const NO_SUBTITLES = -1;

/** Offers the stream's qualities, subtitles and audio tracks as the engine learns of them. */
export function offerTracks(hls: Hls, playback: AdaptivePlayback): void {
  hls.on(Events.MANIFEST_PARSED, (_, { levels, subtitleTracks }) => {
    offerQualities(hls, playback, levels);
    offerSubtitles(hls, new StreamSubtitles(playback.context), subtitleTracks);
  });
  hls.on(Events.AUDIO_TRACK_SWITCHING, () => offerAudio(hls, playback));
}

function offerQualities(hls: Hls, playback: AdaptivePlayback, levels: readonly Level[]): void {
  playback.offerQualities(levels, (index) => {
    if (index === undefined) hls.nextLevel = AUTOMATIC_LEVEL;
    else hls.currentLevel = index;
  });
}

function offerAudio(hls: Hls, playback: AdaptivePlayback): void {
  const labels = hls.audioTracks.map(({ name }) => name);
  playback.offerAudio(labels, hls.audioTrack, (index) => {
    hls.audioTrack = index;
  });
}

function offerSubtitles(hls: Hls, subtitles: StreamSubtitles, listed: readonly MediaPlaylist[]): void {
  // One entry for each name: the same subtitles are listed again for each group of renditions.
  const tracks = listed
    .filter(({ name }, index) => listed.findIndex((other) => other.name === name) === index)
    .map(({ name, lang = '' }) => ({ label: name, srclang: lang }));
  subtitles.offer(tracks, () => {
    hls.subtitleTrack = hls.subtitleTracks.findIndex(({ name }) => name === subtitles.wanted?.label);
  });
  hls.on(Events.SUBTITLE_TRACKS_UPDATED, () => {
    // Right after this event the engine switches on the stream's default track.
    queueMicrotask(() => {
      if (!subtitles.wanted) hls.subtitleTrack = NO_SUBTITLES;
    });
  });
  hls.on(Events.CUES_PARSED, (_, { cues }) => {
    for (const { startTime, endTime, text } of cues as VTTCue[]) subtitles.addCue(startTime, endTime, text);
  });
}
