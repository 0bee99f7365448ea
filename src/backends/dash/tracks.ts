import type shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';
import type { AdaptivePlayback } from '../../playback/adaptive/adaptive-playback.js';
import type { StreamSubtitles } from '../../playback/adaptive/stream-subtitles.js';

/** Offers the qualities, audio tracks and subtitles of a stream that has loaded. */
export function offerTracks(player: shaka.Player, playback: AdaptivePlayback, subtitles: StreamSubtitles): void {
  offerQualities(player, playback);
  offerAudio(player, playback);
  offerSubtitles(player, subtitles);
}

/** The player draws the cues, so the engine's displayer only hands them over. */
export function textDisplayFactoryFor(subtitles: StreamSubtitles): (owner: unknown) => unknown {
  const displayer = {
    append(cues: shaka.text.Cue[]): void {
      for (const cue of cues) subtitles.addCue(cue.startTime, cue.endTime, textOf(cue));
    },
    configure(): void {},
    setTextLanguage(): void {},
    setTextVisibility(): void {},
    isTextVisible: (): boolean => !!subtitles.wanted,
    remove: (): boolean => true,
    destroy: (): Promise<void> => Promise.resolve(),
  };
  // Shaka warns of a factory that does not take the player, and a minifier drops a parameter that is not used.
  return (owner) => owner && displayer;
}

function textOf(cue: shaka.text.Cue): string {
  if (cue.lineBreak) return '\n';
  const nestedText = cue.nestedCues.map(textOf).join('');
  return nestedText || cue.payload.replaceAll('<', '&lt;');
}

/** A switch that clears the buffer while a segment is being fetched ahead leaves Shaka waiting for good. */
function stopFetchingAhead(player: shaka.Player): void {
  player.configure('streaming.segmentPrefetchLimit', 0);
}

function offerQualities(player: shaka.Player, playback: AdaptivePlayback): void {
  const tracks = player.getVideoTracks();
  const renditions = tracks.map(({ height, bandwidth }) => ({ height, bitrate: bandwidth }));
  playback.offerQualities(renditions, (index) => {
    const track = index === undefined ? undefined : tracks[index];
    stopFetchingAhead(player);
    player.configure('abr.enabled', !track);
    if (track) player.selectVideoTrack(track, /* clearBuffer */ true);
  });
}

function offerAudio(player: shaka.Player, playback: AdaptivePlayback): void {
  const tracks = player.getAudioTracks();
  const labels = tracks.map(({ label, language }) => label ?? language);
  const current = tracks.findIndex(({ active }) => active);
  playback.offerAudio(labels, current, (index) => {
    const track = tracks[index];
    stopFetchingAhead(player);
    if (track) player.selectAudioTrack(track);
  });
}

function offerSubtitles(player: shaka.Player, subtitles: StreamSubtitles): void {
  const tracks = player.getTextTracks();
  const descriptions = tracks.map(({ label, language }) => ({ label: label ?? '', srclang: language }));
  subtitles.offer(descriptions, (index) => player.selectTextTrack(tracks[index] ?? null));
}
