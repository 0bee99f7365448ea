// The player commands and queries that buttons, keys and the menu share.
import { windowOf } from '../util/dom.js';
import { messageOf } from '../util/errors.js';
import { failedTracks } from '../tracks/failed-tracks.js';
import { clamp } from '../util/math.js';
import { seekBy, skipOf } from '../util/skip.js';
import { MediaWarningEvent } from '../player/events.js';
import type { Controllable } from './controllable.js';

/** The volume after unmuting from a volume of 0. */
const AUDIBLE_VOLUME = 0.5;
/** A player that covers this much of an iframe counts as filling it. */
const FULL_FRAME_SHARE = 0.75;

/** The browser refuses full screen and picture-in-picture without a gesture or by policy. */
function warnOfRefusal(media: Controllable, request: Promise<unknown>): void {
  request.catch((error: unknown) => media.dispatchEvent(new MediaWarningEvent('not-allowed', messageOf(error))));
}

export const skip = (media: Controllable, direction: number): number => seekBy(media, skipOf(media, direction));

export function togglePlay(media: Controllable): void {
  if (media.paused) void media.play();
  else media.pause();
}

export const isSilent = (media: Controllable): boolean => media.muted || media.volume === 0;

export function toggleMute(media: Controllable): void {
  media.muted = !isSilent(media);
  if (media.volume === 0) media.volume = AUDIBLE_VOLUME;
}

/** Rounds to whole percent. A volume of 0 never unmutes. */
export function setVolume(media: Controllable, volume: number, unmutes = true): void {
  media.volume = clamp(Math.round(volume * 100) / 100, 0, 1);
  if (unmutes && media.volume) media.muted = false;
}

export function captionTracks(media: Controllable): TextTrack[] {
  if (!media.can('captions')) return [];
  return [...media.textTracks].filter(({ kind }) => kind === 'captions' || kind === 'subtitles');
}

export const shownCaptions = (media: Controllable): TextTrack | undefined =>
  captionTracks(media).find((track) => track.mode === 'showing' && !failedTracks.has(track));

export function toggleDescriptions(media: Controllable): void {
  media.descriptions = !media.descriptions;
}

/** The `:is()` keeps the selector valid on an iPhone. */
export const isFullscreen = (media: Element): boolean => media.matches(':is(:fullscreen, [data-full-window])');

/** An iPhone has no full screen for elements, only the system's player for a `<video>`. */
export type SystemVideo = HTMLVideoElement & {
  webkitSupportsFullscreen?: boolean;
  webkitPresentationMode?: string;
  webkitEnterFullscreen?(): void;
  webkitExitFullscreen?(): void;
};

/** The `<video>` of canvas-rendered video has no frames, and an image has no `<video>`. */
function hasSystemFullscreen(video: SystemVideo | null): boolean {
  return !!video?.videoWidth && !!video.webkitEnterFullscreen && video.webkitSupportsFullscreen !== false;
}

/** What the system's player would hide: the page's overlay content, and any part that is marked `data-inline-only`. */
export const inlineOnlyContent = (media: Element): Element[] => [
  ...media.querySelectorAll(':scope > [slot=overlay]'),
  ...(media.shadowRoot?.querySelectorAll('[data-inline-only]') ?? []),
];

/** False in an iframe that the player nearly fills already, where there is nothing to gain. */
export function canFillWindow(media: HTMLElement): boolean {
  const { parent, self, innerWidth, innerHeight } = windowOf(media);
  return parent === self || media.offsetWidth * media.offsetHeight < FULL_FRAME_SHARE * innerWidth * innerHeight;
}

export function canFullscreen(media: Controllable): boolean {
  if (isFullscreen(media)) return true;
  if (!media.videoWidth) return false;
  return media.ownerDocument.fullscreenEnabled || hasSystemFullscreen(media.mediaElement) || canFillWindow(media);
}

export function toggleFullscreen(media: Controllable): void {
  if (media.hasAttribute('data-full-window')) media.removeAttribute('data-full-window');
  else if (isFullscreen(media)) warnOfRefusal(media, media.ownerDocument.exitFullscreen());
  else if (canFullscreen(media)) warnOfRefusal(media, enterFullscreen(media));
}

async function enterFullscreen(media: Controllable): Promise<void> {
  const video: SystemVideo | null = media.mediaElement;
  const needsWindow = inlineOnlyContent(media).length > 0 && canFillWindow(media);
  if (media.ownerDocument.fullscreenEnabled) await media.requestFullscreen();
  // Called before any import: the system player needs the user gesture, which an `await` could lose.
  else if (hasSystemFullscreen(video) && !needsWindow) return video?.webkitEnterFullscreen?.();
  else (await import('./fullscreen/full-window.js')).fillWindow(media);
  // The focus may be on a detached bar, which is now out of sight.
  if (!media.matches(':focus-within')) media.focus();
}

export const isFloating = (media: Controllable): boolean =>
  media.contains((media.getRootNode() as Document | ShadowRoot).pictureInPictureElement ?? null);

export function togglePictureInPicture(media: Controllable): void {
  warnOfRefusal(
    media,
    isFloating(media) ? media.ownerDocument.exitPictureInPicture() : media.requestPictureInPicture(),
  );
}

export const isRemote = (media: Controllable): boolean => media.mediaElement?.remote?.state === 'connected';

/** Opens the browser's list of devices. */
export function chooseRemoteDevice(media: Controllable): void {
  const choosing = media.mediaElement?.remote.prompt().catch((error: Error) => {
    const wasDismissed = error.name === 'NotAllowedError';
    if (!wasDismissed) throw error;
  });
  if (choosing) warnOfRefusal(media, choosing);
}
