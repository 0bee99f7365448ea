// The faults of browsers' `<video>` that no feature test reveals, and its vendor-prefixed members.
import { isFirefox, isWebKitGtk } from '../util/browser.js';

const GUESS_SLACK_SECONDS = 0.1;

/** Where a WebM or an MP3 stream states no length, Firefox gives that of what it has, and then seeks to the wrong frame. */
export function mayHaveGuessedLength({ buffered, duration }: HTMLVideoElement): boolean {
  return isFirefox() && buffered.length > 0 && buffered.end(0) > duration - GUESS_SLACK_SECONDS;
}

/** Whether a response with no stated length is still arriving. Firefox shows that only by a low `readyState`. */
export function isOpenEnded(video: HTMLVideoElement): boolean {
  return video.duration === Infinity || (mayHaveGuessedLength(video) && video.readyState < video.HAVE_ENOUGH_DATA);
}

/** Firefox derives the duration of a constant bit rate MP3 from its size, so a truncated one just seems shorter. */
export function hidesCutInMp3(): boolean {
  return isFirefox();
}

/** Firefox may end a seek to the very end a moment before its frame can be read, and no event is sure to tell when it can. */
export function endsSeekBeforeFrame(): boolean {
  return isFirefox();
}

/** WebKitGTK starts and pauses by itself, and fails at the end of the media. `GStreamerVideo` has the details. */
export function changesStateErratically(): boolean {
  return isWebKitGtk();
}

/** After a network error Firefox plays what it has, where Chromium stops at once. */
export function playsOnAfterError(): boolean {
  return isFirefox();
}

/** After an explicit `load()`, WebKitGTK hangs if the connection drops early. */
export function hangsAfterExplicitLoad(): boolean {
  return isWebKitGtk();
}

/** WebKitGTK's `<video>` neither opens nor refuses a GIF, and GStreamer may deadlock the page when it is emptied. */
export function hangsOnGif(): boolean {
  return isWebKitGtk();
}

/**
 * For the back/forward cache, WebKit aborts an incomplete load and closes its `MediaSource`. WebKitGTK also leaves the
 * clock of a complete one stopped: https://webkit.org/b/319665
 */
export function isBrokenByPageCache({ error, readyState, duration, paused }: HTMLVideoElement): boolean {
  const isUnloaded = error?.code === MediaError.MEDIA_ERR_ABORTED || (readyState > 0 && isNaN(duration));
  return isUnloaded || (isWebKitGtk() && !paused);
}

/** WebKitGTK calls a file seekable although its server ignores `Range`, and fails at the seek with these words. */
export function isIgnoredRangeError(error: MediaError | null): boolean {
  return !!error?.message.includes('200 HTTP');
}

/** With no audio device, Firefox plays video on, but fails audio-only media with a decode error. */
export function isAudioOutputError(error: MediaError | null): boolean {
  return !!error?.message.includes('OnMediaSinkAudioError');
}

interface AudioMembers {
  mozHasAudio?: boolean;
  webkitAudioDecodedByteCount?: number;
  audioTracks?: { length: number };
}

/**
 * Whether the element has audio, or undefined if the browser cannot tell. Firefox has a flag, and Chromium counts
 * decoded bytes. Safari's track list may fill late, so an empty one proves nothing.
 */
export function playsAudio(video: HTMLVideoElement & AudioMembers): boolean | undefined {
  const evidence = video.mozHasAudio ?? video.webkitAudioDecodedByteCount;
  if (evidence !== undefined) return !!evidence;
  // WebKitGTK also lists a track that it has no decoder for.
  return video.audioTracks?.length && !isWebKitGtk() ? true : undefined;
}

/** Chromium's count of decoded audio may lag behind the first frame, so that `playsAudio` is false for a moment. */
export function noticesAudioLate(video: HTMLVideoElement): boolean {
  return 'webkitAudioDecodedByteCount' in video;
}
