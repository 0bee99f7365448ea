// The faults of browsers that no feature test reveals, and their vendor-prefixed members. Other files ask for a fault by
// its name, never for a browser. Nothing here runs at import, because the entries also load in Node.

function isFirefox(): boolean {
  return 'mozHasAudio' in HTMLVideoElement.prototype;
}

function isWebKit(): boolean {
  return navigator.vendor.includes('Apple');
}

/** The WebKit of GNOME Web and of Linux apps, which plays through GStreamer and so has other faults than Safari. */
function isWebKitGtk(): boolean {
  return isWebKit() && navigator.platform.includes('Linux');
}

/** Where a WebM or an MP3 stream states no length, Firefox gives that of what it has, and then seeks to the wrong frame. */
export function guessesWebmLength(): boolean {
  return isFirefox();
}

/** Firefox moves a track that does not begin at 0, by rules of its own. */
export function shiftsTrackStart(): boolean {
  return isFirefox();
}

/** Where an edit list begins within a frame, Chromium leaves that frame out, and moves the next one to the start. */
export function dropsPartOfFirstFrame(): boolean {
  return !isFirefox() && !isWebKit();
}

/** After a seek, Firefox and WebKit report the time that was asked for in place of the frame's own. */
export function tellsFrameTimeAfterSeek(): boolean {
  return !isFirefox() && !isWebKit();
}

/** Firefox may end a seek to the very end a moment before its frame can be read, and no event is sure to tell when it can. */
export function endsSeekBeforeFrame(): boolean {
  return isFirefox();
}

/** Firefox reports the true timestamps of frames while it plays, so there they can be measured by playing a few. */
export function tellsFrameTimeOnlyInPlayback(): boolean {
  return isFirefox();
}

/** Firefox calls every decoded frame BGRX, although it holds it in 4:2:0 and converts it only when it is read. */
export function overstatesFrameSize(): boolean {
  return isFirefox();
}

/**
 * With no graphics card, Chromium keeps a copy of each `VideoFrame` that is drawn, up to 500 MB of them. It is then also
 * a third cheaper to read the pixels out and put them on the canvas.
 */
export function drawsFramesWastefullyInSoftware(): boolean {
  return !isFirefox() && !isWebKit();
}

/** On Media Source Extensions, Chromium drops H.264 up to an IDR frame, and so cannot begin in an open GOP. */
export function beginsOnlyAtIdr(): boolean {
  return !isFirefox() && !isWebKit();
}

/** In Matroska, a seek to a B-frame in Firefox shows the last frame before it that is none. */
export function seeksShortOfMatroskaBFrames(): boolean {
  return isFirefox();
}

/** Safari's `VideoDecoder` may give frames in the order of decoding. */
export function decodesOutOfOrder(): boolean {
  return isWebKit();
}

/**
 * When WebKitGTK seeks on Media Source Extensions, it starts and pauses by itself, may show a stray frame, and may start
 * over or crash at the very end.
 */
export function seeksMediaSourceErratically(): boolean {
  return isWebKitGtk();
}

/** A seek while WebKitGTK sets up its decoders fails, or freezes the page, and no event tells when they are ready. */
export function failsSeekDuringDecoderSetUp(): boolean {
  return isWebKitGtk();
}

/** After `load()`, WebKitGTK waits without end on a connection that is cut early. */
export function hangsAfterExplicitLoad(): boolean {
  return isWebKitGtk();
}

/** WebKitGTK calls a file seekable although its server ignores `Range`, and fails at the seek with these words. */
export function isIgnoredRangeError(error: MediaError | null): boolean {
  return !!error?.message.includes('200 HTTP');
}

/** Firefox plays a picture on without a sound device, but fails sound alone with the code for damaged media. */
export function isSoundOutputError(error: MediaError | null): boolean {
  return !!error?.message.includes('OnMediaSinkAudioError');
}

interface SoundMembers {
  mozHasAudio?: boolean;
  webkitAudioDecodedByteCount?: number;
  audioTracks?: { length: number };
}

/**
 * Firefox has a flag for this, and Chromium counts the bytes that it has decoded. Safari lists the tracks, but may not
 * have done so yet, so it can tell only that there is sound. Gives nothing where the browser cannot tell.
 */
export function playsSound(video: HTMLVideoElement & SoundMembers): boolean | undefined {
  const evidence = video.mozHasAudio ?? video.webkitAudioDecodedByteCount;
  if (evidence !== undefined) return !!evidence;
  return video.audioTracks?.length ? true : undefined;
}

/** Chromium's count of decoded sound may lag behind the first frame, so that `playsSound` is false for a moment. */
export function noticesSoundLate(video: HTMLVideoElement): boolean {
  return 'webkitAudioDecodedByteCount' in video;
}

/** Safari on an iPhone has only the managed kind of media source. */
export function mediaSourceClass(): typeof MediaSource | undefined {
  const scope: { MediaSource?: typeof MediaSource; ManagedMediaSource?: typeof MediaSource } = globalThis;
  return scope.MediaSource ?? scope.ManagedMediaSource;
}
