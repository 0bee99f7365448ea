// Which backend plays a file. All of this is pure: it reads nothing, and asks the browser only through `Browser`.
import { describeMissing, findCodec, type MissingTrack } from './codecs.js';
import { IN_ENGLISH, labelsOf } from './labels.js';
import type { MediaInfo, Track } from './media-info.js';

/** What a `<video>` has reported after opening the file. */
export interface Observation {
  readonly hasVideo: boolean;
  /** Absent where the browser cannot tell. */
  readonly hasAudio?: boolean;
  /** `hasAudio` may be false only because the browser has not decoded any audio yet. */
  readonly mayHaveLateAudio?: boolean;
  readonly hasLength: boolean;
}

export interface Browser {
  /** Whether a `<video>` takes the MIME type. */
  canPlay(type: string): boolean;
  readonly showsHiddenFrames?: boolean;
  readonly seeksOnlyInPlainFiles?: boolean;
  /** Present once a `<video>` has opened the file. */
  readonly observed?: Observation;
}

export interface Situation {
  readonly info: MediaInfo;
  readonly browser: Browser;
  /** The index among the file's audio tracks that the viewer has chosen. */
  readonly audioChoice?: number | string;
  /** The page has set request headers. */
  readonly hasHeaders?: boolean;
}

/** What demuxes the file for a backend. Any other backend is taken to play all that it accepts. */
export type Demuxer = 'browser' | 'mediabunny';

export interface Warning {
  readonly kind: 'missing-video' | 'missing-audio' | 'not-readable';
  readonly message: string;
}

/** How well a backend would play the file, from best to worst. One that is `flawed` plays all of it, but less well. */
const FITS = ['whole', 'flawed', 'partial', 'none'] as const;

export interface Verdict {
  readonly fit: (typeof FITS)[number];
  /** The warning for the page if this backend is used anyway. With `none`, the reason why it cannot be. */
  readonly warning?: Warning;
}

const WHOLE: Verdict = { fit: 'whole' };
const FLAWED: Verdict = { fit: 'flawed' };

/** Sorts the backends by fit, best first. The sort is stable. */
export function plan<Backend extends { readonly demuxer?: Demuxer }>(
  backends: readonly Backend[],
  situation: Situation,
): (Verdict & { readonly backend: Backend })[] {
  return backends
    .map((backend) => ({ backend, ...judge(backend, situation) }))
    .sort((a, b) => FITS.indexOf(a.fit) - FITS.indexOf(b.fit));
}

export function judge({ demuxer }: { readonly demuxer?: Demuxer }, situation: Situation): Verdict {
  if (!demuxer) return WHOLE;
  return demuxer === 'browser' ? judgeBrowser(situation) : judgeRemux(situation);
}

/** The audio track to play: the one that was chosen, or else the file's default. */
export function pickAudio<Listing extends { readonly isDefault: boolean }>(
  tracks: readonly Listing[],
  choice?: number | string,
): Listing | undefined {
  return tracks[Number(choice)] ?? tracks.find(({ isDefault }) => isDefault) ?? tracks[0];
}

export const audioTracksOf = ({ tracks = [] }: MediaInfo): Track[] => tracks.filter(({ kind }) => kind === 'audio');

/** A browser plays the first audio track that it can, whichever the file calls its default. */
export function audioThatBrowserPlays(info: MediaInfo, browser: Browser): { track?: Track; isSure: boolean } {
  const possible = audioTracksOf(info).filter((track) => track.isEnabled && !refuses(browser, track));
  const known = possible.find(({ codec }) => findCodec(codec)?.type);
  return { track: known ?? possible[0], isSure: known === possible[0] };
}

const videoTrackOf = ({ tracks }: MediaInfo): Track | undefined =>
  tracks?.find(({ kind, isEnabled }) => kind === 'video' && isEnabled);

function refuses(browser: Browser, { codec }: Track): boolean {
  const type = findCodec(codec)?.type;
  return !!type && !browser.canPlay(type);
}

function lacking(kind: MissingTrack['kind'], { codec }: Track, hasOtherHalf: boolean): Verdict {
  const warning = { kind: `missing-${kind}`, message: describeMissing({ kind, codec }) } as const;
  return { fit: hasOtherHalf ? 'partial' : 'none', warning };
}

function browserLacksAudio(browser: Browser, track: Track): boolean {
  const { hasAudio, hasVideo, mayHaveLateAudio } = browser.observed ?? {};
  // With no video to show, a browser that has opened the file plays its audio.
  if (hasAudio || hasVideo === false) return false;
  // Where `hasAudio` is unknown or may be late, go by whether the browser refuses the codec.
  const isTrusted = hasAudio === undefined || (mayHaveLateAudio && findCodec(track.codec)?.isCommon);
  return !isTrusted || refuses(browser, track);
}

/** Audio, WebM, or an MP4 that is neither fragmented nor cut by an edit list. */
function isPlain(info: MediaInfo, observed?: Observation): boolean {
  const video = videoTrackOf(info);
  const type = info.type?.type ?? '';
  if (!(video ?? observed?.hasVideo ?? (type.startsWith('video/') && !info.tracks?.length))) return true;
  return (
    ['video/mp4', 'video/quicktime', 'video/webm'].includes(type) && !info.isFragmented && !video?.editList?.hidesFrames
  );
}

/** Browsers silently play only the video or only the audio of a file if they lack the other codec. */
function judgeBrowser({ info, browser, audioChoice, hasHeaders }: Situation): Verdict {
  const { observed } = browser;
  // Chromium swaps the bytes of a big-endian WAV, and WebKitGTK reports an XML or HTML page as loaded.
  if (info.isBigEndianWave || (info.isMarkup && !observed?.hasVideo)) return { fit: 'none' };
  // WebKitGTK opens an image as a video of no length, or hangs on it. An animated AVIF does have a video track.
  if (info.type?.type.startsWith('image/') && info.type.type !== 'image/avif') return { fit: 'none' };

  const video = videoTrackOf(info);
  const audioTracks = audioTracksOf(info);
  const wanted = pickAudio(audioTracks, audioChoice);
  const { track: heard, isSure } = audioThatBrowserPlays(info, browser);
  const isSilent = !!wanted?.isEnabled && browserLacksAudio(browser, heard ?? wanted);
  const isBlank = !!video && (observed ? !observed.hasVideo : refuses(browser, video));
  if (isBlank) return lacking('video', video, !!wanted && !isSilent);
  if (isSilent) return lacking('audio', wanted, !!video);
  if (heard && wanted && heard !== wanted) {
    const [label, instead] = [wanted, heard].map(
      (track) => labelsOf(audioTracks, 'audio', IN_ENGLISH)[audioTracks.indexOf(track)],
    );
    const message = `The audio track "${label}" needs another backend, such as ffmpeg. "${instead}" plays in its place.`;
    return { fit: 'partial', warning: { kind: 'missing-audio', message } };
  }

  if (!info.tracks) {
    const message = 'The file’s list of tracks cannot be found, so some of them may not play.';
    return { fit: 'flawed', warning: { kind: 'not-readable', message } };
  }
  // Chromium takes a recording with no length for live. Firefox guesses one, and then seeks to the wrong frame.
  const lacksLength = (info.isStreamed || observed?.hasLength === false) && !info.isOpenEnded && !!(video ?? wanted);
  if (browser.showsHiddenFrames && video?.editList?.hidesFrames && !info.isFragmented) return FLAWED;
  if (browser.seeksOnlyInPlainFiles && !isPlain(info, observed)) return FLAWED;
  // A `<video>` cannot send headers, so the file would have to be downloaded first.
  return lacksLength || hasHeaders || (audioTracks.length > 1 && !isSure) ? FLAWED : WHOLE;
}

function judgeRemux({ info, browser, audioChoice }: Situation): Verdict {
  // For a codec that is not in `CODECS`, let the demuxer try.
  const lacks = (track: Track): boolean => {
    const codec = findCodec(track.codec);
    return !!codec && !codec.isBundled && (!codec.demuxed || refuses(browser, track));
  };
  const video = videoTrackOf(info);
  const audio = pickAudio(audioTracksOf(info), audioChoice);
  if (video && lacks(video)) return lacking('video', video, !!audio && !lacks(audio));
  if (audio && lacks(audio)) return lacking('audio', audio, !!video);
  // Mediabunny follows only the first edit.
  return (video ?? audio)?.editList?.hasCuts ? FLAWED : WHOLE;
}
