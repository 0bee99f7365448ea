// A simulation: the rules of Safari on an iPhone, imposed on the browser that runs the tests. Each cites where WebKit has
// it. They were read in that source, and not compared with a device. Import this before the kit.

const media = HTMLMediaElement.prototype;
const video = HTMLVideoElement.prototype;
const real = (prototype, name) => Object.getOwnPropertyDescriptor(prototype, name);
const getter = (prototype, name, get) => Object.defineProperty(prototype, name, { get, configurable: true });

/** What the tests can see of the phone, and do to it. */
export const phone = {
  /** The `<video>` in the system's full screen. */
  fullscreenVideo: null,
  /** Every `AudioContext` that the page has made. */
  contexts: [],
  /** Media sources that stayed shut, because their element allowed AirPlay. */
  refusedSources: 0,
  /** Has an append of the next media source fail, as on iOS 26.2 after a cold start. https://webkit.org/b/305712 */
  failsNextSource: false,
  startAirPlay,
  stopAirPlay: (element) => setWireless(element, false),
  goAwayAndBack,
  /** Whether Web Audio would be heard with the ringer off. */
  get ignoresRinger() {
    return navigator.audioSession.type === 'playback';
  },
  /** Lets enough time pass that the last gesture is no longer recent. */
  forgetGesture: () => (gesture.isRecent = false),
  /** A call takes the speakers, and keeps them until `endCall()`. */
  async takeCall() {
    isInCall = true;
    await Promise.all(phone.contexts.filter(({ state }) => state === 'running').map((one) => suspend.call(one)));
  },
  endCall: () => (isInCall = false),
  /** The cues that the system's full screen draws now. */
  get cuesInFullscreen() {
    const showing = [...(phone.fullscreenVideo?.textTracks ?? [])].filter(({ mode }) => mode === 'showing');
    const { currentTime } = phone.fullscreenVideo ?? {};
    const isDue = ({ startTime, endTime }) => startTime <= currentTime && currentTime < endTime;
    return showing.flatMap(({ cues }) => [...cues].filter(isDue));
  },
  /** The tracks in its menu. CaptionUserPreferencesMediaAF::sortedTrackListForMenu leaves out the forced ones. */
  get captionMenu() {
    return [...phone.fullscreenVideo.textTracks].filter(({ kind }) => kind === 'captions' || kind === 'subtitles');
  },
  /** Picks from that menu, or turns captions off. HTMLMediaElement::setSelectedTextTrack. */
  chooseCaptions(label) {
    for (const track of phone.fullscreenVideo.textTracks) track.mode = track.label === label ? 'showing' : 'disabled';
  },
  leaveFullscreen() {
    const left = phone.fullscreenVideo;
    phone.fullscreenVideo = null;
    left?.dispatchEvent(new Event('webkitendfullscreen'));
  },
};

// A gesture lasts for the task of its event (UserGestureIndicator), and is recent for a while (hasTransientActivation).
const gesture = { isNow: false, isRecent: false, hasBeen: false };
function noteGesture({ isTrusted }) {
  if (!isTrusted) return;
  Object.assign(gesture, { isNow: true, isRecent: true, hasBeen: true });
  setTimeout(() => (gesture.isNow = false));
}
for (const type of ['click', 'keydown']) addEventListener(type, noteGesture, true);
getter(navigator, 'userActivation', () => ({ isActive: gesture.isRecent, hasBeenActive: gesture.hasBeen }));

// With preload="metadata" a file stops at its metadata: no loadeddata, no frame and no audioTracks. A load() after src is
// set prepares it. MediaPlayerPrivateAVFoundation::updateStates and tracksChanged; HTMLMediaElement::load.
// WebKitGTK is spared this rule, as the kit must not call load() there.
const isWebKitGtk = navigator.vendor.includes('Apple');
const unprepared = new WeakSet();
const withhold = (event) => unprepared.has(event.target) && event.stopImmediatePropagation();
const src = real(media, 'src');
Object.defineProperty(media, 'src', {
  ...src,
  set(url) {
    if (this.preload === 'metadata' && !mediaSourceUrls.has(url) && !isWebKitGtk) unprepared.add(this);
    else unprepared.delete(this);
    for (const type of ['loadeddata', 'canplay', 'canplaythrough']) this.addEventListener(type, withhold, true);
    src.set.call(this, url);
  },
});
const readyState = real(media, 'readyState').get;
getter(media, 'readyState', function () {
  return Math.min(readyState.call(this), unprepared.has(this) ? this.HAVE_METADATA : Infinity);
});
const { requestVideoFrameCallback } = video;
video.requestVideoFrameCallback = function (callback) {
  return requestVideoFrameCallback.call(this, (...frame) => unprepared.has(this) || callback(...frame));
};

// There is no webkitAudioDecodedByteCount: ENABLE_MEDIA_STATISTICS is off.
const hasSound = real(media, 'webkitAudioDecodedByteCount')?.get;
const audioTracks = real(media, 'audioTracks')?.get;
delete media.webkitAudioDecodedByteCount;
getter(media, 'audioTracks', function () {
  if (audioTracks && !unprepared.has(this)) return audioTracks.call(this);
  const tracks = !unprepared.has(this) && hasSound.call(this) ? [{ enabled: true }] : [];
  return Object.assign(new EventTarget(), tracks, { length: tracks.length, [Symbol.iterator]: () => tracks.values() });
});

// The right to play with sound belongs to one element, which gains it by play() or load() within a gesture.
// MediaElementSession::playbackStateChangePermitted; HTMLMediaElement::removeBehaviorRestrictionsAfterFirstUserGesture.
const entitled = new WeakSet();
const { load, play } = media;
media.load = function () {
  if (gesture.isNow) entitled.add(this);
  unprepared.delete(this);
  for (const state of [aborted, receiverUrls]) state.delete(this);
  load.call(this);
};
media.play = function () {
  if (gesture.isNow) entitled.add(this);
  if (!entitled.has(this) && !this.muted) return Promise.reject(new DOMException('No gesture.', 'NotAllowedError'));
  unprepared.delete(this);
  // A <video> without playsinline opens the system's full screen, also for sound alone.
  // MediaElementSession::requiresFullscreenForVideoPlayback.
  if (!this.playsInline) showFullscreen(this);
  return play.call(this);
};

// There is no full screen for elements, only webkitEnterFullscreen, within a gesture. It shows only the <video>'s own
// text tracks. HTMLVideoElement::webkitEnterFullscreen.
function showFullscreen(element) {
  phone.fullscreenVideo = element;
  setTimeout(() => element.dispatchEvent(new Event('webkitbeginfullscreen')));
}
getter(Document.prototype, 'fullscreenEnabled', () => undefined);
delete Element.prototype.requestFullscreen;
getter(video, 'webkitSupportsFullscreen', function () {
  return this.videoWidth > 0;
});
getter(video, 'webkitDisplayingFullscreen', function () {
  return phone.fullscreenVideo === this;
});
getter(video, 'webkitPresentationMode', function () {
  return phone.fullscreenVideo === this ? 'fullscreen' : 'inline';
});
video.webkitExitFullscreen = () => phone.leaveFullscreen();
video.webkitEnterFullscreen = function () {
  if (!gesture.isNow || !this.webkitSupportsFullscreen) throw new DOMException('Not now.', 'InvalidStateError');
  showFullscreen(this);
};

// A <track> with no src attribute loses its cues when it is enabled, and no error event tells of that.
// HTMLTrackElement::scheduleLoad.
const withholdError = (event) => event.target.hasAttribute('src') || event.stopImmediatePropagation();
const trackOf = real(HTMLTrackElement.prototype, 'track').get;
getter(HTMLTrackElement.prototype, 'track', function () {
  this.addEventListener('error', withholdError, true);
  return trackOf.call(this);
});

// An AudioContext first starts only within a recent gesture, can be interrupted, and obeys the ringer switch unless the
// audio session's type is playback. AudioContext::willBeginPlayback; shouldDocumentAllowWebAudioToAutoPlay.
let isInCall = false;
const { resume, suspend } = AudioContext.prototype;
navigator.audioSession = { type: 'auto' };
globalThis.AudioContext = class extends AudioContext {
  #hasStarted = false;

  constructor(options) {
    super(options);
    phone.contexts.push(this);
    void suspend.call(this);
  }

  resume() {
    this.#hasStarted ||= gesture.isRecent;
    // A refusal leaves the promise open.
    return this.#hasStarted && !isInCall ? resume.call(this) : new Promise(() => {});
  }
};

// There is only ManagedMediaSource, which does not open on an element that allows AirPlay.
// HTMLMediaElement::deferredMediaSourceOpenCanProgress.
const mediaSourceUrls = new Map();
const { createObjectURL } = URL;
const PlainMediaSource = MediaSource;
globalThis.ManagedMediaSource = class extends PlainMediaSource {
  streaming = true;

  constructor() {
    super();
    this.addEventListener('sourceopen', (event) => {
      const url = [...mediaSourceUrls].find(([, source]) => source === this)[0];
      if (elementsWithoutAirPlay.some(({ currentSrc }) => currentSrc === url)) {
        return void setTimeout(() => this.dispatchEvent(new Event('startstreaming')));
      }
      phone.refusedSources++;
      event.stopImmediatePropagation();
    });
  }

  addSourceBuffer(type) {
    const buffer = super.addSourceBuffer(type);
    // A box that is shorter than its own header.
    const broken = Uint8Array.of(0, 0, 0, 2, ...new TextEncoder().encode('moov'), ...new Uint8Array(64));
    if (phone.failsNextSource) buffer.appendBuffer = () => SourceBuffer.prototype.appendBuffer.call(buffer, broken);
    phone.failsNextSource = false;
    return buffer;
  }
};
delete globalThis.MediaSource;
URL.createObjectURL = (object) => {
  const url = createObjectURL(object);
  if (object instanceof PlainMediaSource) mediaSourceUrls.set(url, object);
  return url;
};
let elementsWithoutAirPlay = [];
Object.defineProperty(media, 'disableRemotePlayback', {
  get() {
    return elementsWithoutAirPlay.includes(this);
  },
  set(isDisabled) {
    elementsWithoutAirPlay = elementsWithoutAirPlay.filter((element) => element !== this);
    if (isDisabled) elementsWithoutAirPlay.push(this);
  },
});

// A media source cannot play to an AirPlay target. The element moves on to its next <source>, or else drops the target. It
// takes its old position when it can play, and says meanwhile that the target is not wireless (seen by Video.js in Safari
// 26.4). HTMLMediaElement::checkPlaybackTargetCompatibility. Here the element plays that source itself.
const wireless = new WeakSet();
const receiverUrls = new WeakMap();
getter(media, 'webkitCurrentPlaybackTargetIsWireless', function () {
  return wireless.has(this);
});
const currentSrc = real(media, 'currentSrc').get;
getter(media, 'currentSrc', function () {
  return receiverUrls.get(this) ?? currentSrc.call(this);
});
function setWireless(element, isWireless) {
  wireless[isWireless ? 'add' : 'delete'](element);
  element.dispatchEvent(new Event('webkitcurrentplaybacktargetiswirelesschanged'));
}
/** Tells whether the receiver has been given a URL. */
function startAirPlay(element, { isReachable = true } = {}) {
  if (element.disableRemotePlayback) return false;
  setWireless(element, true);
  const next = element.hasAttribute('src') ? null : element.querySelector('source + source');
  setWireless(element, false);
  if (!next) return false;
  const { currentTime } = element;
  receiverUrls.set(element, next.src);
  if (!isReachable) return next.dispatchEvent(new Event('error'));
  src.set.call(element, next.src);
  element.addEventListener('loadedmetadata', () => setWireless(element, true), { once: true });
  element.addEventListener('canplay', () => (element.currentTime = currentTime), { once: true, capture: true });
  return true;
}

// The back/forward cache aborts an element's load and closes its media source. HTMLMediaElement::userCancelledLoad.
const aborted = new WeakSet();
const error = real(media, 'error').get;
getter(media, 'error', function () {
  return aborted.has(this) ? { code: MediaError.MEDIA_ERR_ABORTED, message: '' } : error.call(this);
});
function goAwayAndBack(element) {
  load.call(element);
  aborted.add(element);
  dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true }));
}

// Version 16.4 lacks these. ElementInternals.states and AbortSignal.any came in 17.4, the others in 17.
delete ElementInternals.prototype.states;
delete AbortSignal.any;
delete URL.canParse;
const POPOVER_MEMBERS = ['showPopover', 'hidePopover', 'togglePopover', 'popover'];
const popovers = Object.fromEntries(POPOVER_MEMBERS.map((name) => [name, real(HTMLElement.prototype, name)]));
/** Gives the phone the popovers of version 17, or takes them away. */
export function setPopovers(exist) {
  if (exist) Object.defineProperties(HTMLElement.prototype, popovers);
  else for (const name of POPOVER_MEMBERS) delete HTMLElement.prototype[name];
}
setPopovers(false);
