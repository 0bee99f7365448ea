import { MediaWarningEvent } from '../player/events.js';
import type { MediaCtrl } from '../elements/media-ctrl/media-ctrl.js';

export const RATES = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2];
export const SKIP_MS = 10_000;

/** The browser refuses full screen and picture-in-picture without a gesture or by policy. */
const warnOfRefusal = (media: MediaCtrl, request: Promise<unknown>): void =>
  void request.catch(({ message }: Error) => media.dispatchEvent(new MediaWarningEvent('not-allowed', message)));

export function togglePlay(media: MediaCtrl): void {
  if (media.paused) void media.play();
  else media.pause();
}

export const isSilent = (media: MediaCtrl): boolean => media.muted || !media.volume;

export function toggleMute(media: MediaCtrl): void {
  media.muted = !isSilent(media);
  media.volume ||= 0.5;
}

export function setVolume(media: MediaCtrl, volume: number): void {
  media.volume = Math.max(0, Math.min(Math.round(volume * 100) / 100, 1));
  if (media.volume) media.muted = false;
}

export function changeRate(media: MediaCtrl, direction: 1 | -1): void {
  const beyond = RATES.filter((rate) => (rate - media.playbackRate) * direction > 0);
  media.setPlaybackRate(beyond.at(direction > 0 ? 0 : -1)!);
}

export function captionTracks(media: MediaCtrl): TextTrack[] {
  return media.can('captions') ? [...media.textTracks].filter(({ kind }) => /captions|subtitles/.test(kind)) : [];
}

export const shownCaptions = (media: MediaCtrl): TextTrack | undefined =>
  captionTracks(media).find(({ mode }) => mode === 'showing');

export const isFullscreen = (media: MediaCtrl): boolean => media.matches(':fullscreen');

export const canFullscreen = (media: MediaCtrl): boolean =>
  isFullscreen(media) || (document.fullscreenEnabled && media.videoWidth > 0);

export function toggleFullscreen(media: MediaCtrl): void {
  if (!canFullscreen(media)) return;
  warnOfRefusal(
    media,
    isFullscreen(media)
      ? document.exitFullscreen()
      : media.requestFullscreen().then(() => media.matches(':focus-within') || media.focus()),
  );
}

export const isFloating = (media: MediaCtrl): boolean =>
  (media.getRootNode() as Document).pictureInPictureElement === media;

export function togglePictureInPicture(media: MediaCtrl): void {
  warnOfRefusal(media, isFloating(media) ? document.exitPictureInPicture() : media.requestPictureInPicture());
}

let volumeProbe: HTMLAudioElement | undefined;

/** iOS leaves the volume to the hardware buttons. Older versions ignore the setter; newer ones have a selector. */
export function isVolumeLocked(): boolean {
  (volumeProbe ??= new Audio()).volume = 0.5;
  return volumeProbe.volume !== 0.5 || volumeProbe.matches(':is(:volume-locked)');
}
