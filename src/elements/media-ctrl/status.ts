// The element's `can()` and `networkState`.
import type { Capability } from '../../controls/controllable.js';
import type { Player } from '../../player/player.js';
import type { RemoteDevices } from './remote-devices.js';
import type { Tracks } from './tracks.js';

export function can(capability: Capability, { load, media }: Player, tracks: Tracks, devices?: RemoteDevices): boolean {
  switch (capability) {
    case 'play':
      return media ? media.playback.duration > 0 : !!load;
    case 'seek':
      return !!media?.playhead.canSeek;
    case 'step':
      return !!media?.playhead.canStep && media.playhead.canSeek;
    case 'rate':
      return !media || !!media.playback.setRate;
    case 'volume':
      return !media || !!media.playback.setVolume;
    case 'captions':
      return tracks.offersCaptions;
    case 'descriptions':
      return tracks.offersDescriptions || !!media?.playback.choices?.audio?.options.some((each) => each.isDescribed);
    case 'chapters':
      return tracks.offersChapters;
    case 'remote':
      return !!media && !!devices?.areAtHand(media);
    case 'snapshot':
      return !!media?.playback.width && !!media.playback.picture && media.playback.pixels !== null;
    case 'picture-in-picture':
      return !!media?.playback.requestPictureInPicture;
    default:
      return false;
  }
}

export function networkStateOf({ load, media, error, played }: Player, video: HTMLVideoElement | null): number {
  if (error) return played.length ? HTMLMediaElement.NETWORK_IDLE : HTMLMediaElement.NETWORK_NO_SOURCE;
  if (!load) return HTMLMediaElement.NETWORK_EMPTY;
  const isLoading = media ? video?.networkState === HTMLMediaElement.NETWORK_LOADING : load.hasStarted;
  return isLoading ? HTMLMediaElement.NETWORK_LOADING : HTMLMediaElement.NETWORK_IDLE;
}
