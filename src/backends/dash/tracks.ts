import type shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';
import type { AdaptiveStream } from '../../video/adaptive/adaptive-stream.js';

/** Shaka's word for the value 1 of DVB's AudioPurposeCS. */
const VISUALLY_IMPAIRED = 'visually impaired';

/** A switch that clears the buffer while a segment is being fetched ahead leaves Shaka waiting for good. */
function stopFetchingAhead(player: shaka.Player): void {
  player.configure('streaming.segmentPrefetchLimit', 0);
}

export function offerQualities(player: shaka.Player, stream: AdaptiveStream): void {
  const tracks = player.getVideoTracks();
  const renditions = tracks.map(({ height, bandwidth }) => ({ height, bitrate: bandwidth }));
  stream.choices.offerQualities(renditions, (index) => {
    const track = index === undefined ? undefined : tracks[index];
    stopFetchingAhead(player);
    player.configure('abr.enabled', !track);
    if (track) player.selectVideoTrack(track, /* clearBuffer */ true);
  });
}

/** Shaka selects audio by its first role and ignores its purpose, so every described track gets `description` first. */
export function markDescribedAudio(player: shaka.Player): void {
  player.addEventListener('manifestparsed', () => {
    for (const { audio } of player.getManifest()?.variants ?? []) {
      if (audio && (`${audio.accessibilityPurpose}` === VISUALLY_IMPAIRED || audio.roles.includes('description')))
        audio.roles = [...new Set(['description', ...audio.roles])];
    }
  });
}

export function offerAudio(player: shaka.Player, stream: AdaptiveStream): void {
  const tracks = player.getAudioTracks();
  const names = tracks.map(({ label, language, roles }) => ({
    name: label ?? undefined,
    language,
    isDescribed: roles.includes('description'),
  }));
  const current = tracks.findIndex(({ active }) => active);
  stream.choices.offerAudio(names, current, (index) => {
    const track = tracks[index];
    stopFetchingAhead(player);
    if (track) player.selectAudioTrack(track);
  });
}
