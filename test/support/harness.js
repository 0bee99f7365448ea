import { expect, fixture } from '@open-wc/testing';
import { watchPlayer } from './player-report.js';

// The tests run the minified browser build: what ships is what is tested.
export * from '../../dist/media-ctrl.js';

export const engine = { Apple: 'webkit', Google: 'chromium' }[navigator.vendor.split(' ')[0]] ?? 'firefox';

/** WebKit collects these when no script holds them, and with them the methods that a test has replaced. */
export const STUBBED = [navigator.mediaDevices, navigator.mediaCapabilities];

const WX_EVENTS = ['loaded', 'statechanged', 'play', 'pause', 'stop', 'finished', 'error', 'warning'];

const uncaught = [];
addEventListener('unhandledrejection', (event) => uncaught.push(event.reason));
afterEach('leaves no uncaught rejection', () => expect(uncaught.splice(0).map(String)).to.eql([]));

/** The address of a fixture. `faults` are those of the media server. */
export function media(name, faults = {}) {
  const query = new URLSearchParams(faults).toString();
  return `/media/${name}${query && '?'}${query}`;
}

export const onOtherOrigin = (path) => `http://localhost:${location.port}${path}`;
export const fileOf = async (name, as = name) => new File([await (await fetch(media(name))).arrayBuffer()], as);
export const newTag = () => crypto.randomUUID();
export const requestsFor = async (tag) => (await fetch(`/media-log/${tag}`)).json();
export const setFaults = (tag, faults = {}) => fetch(`/media-faults/${tag}?${new URLSearchParams(faults)}`);
export const nextFrame = () => new Promise(requestAnimationFrame);

export const once = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));

/** For facts that have no event of their own. The test's time limit ends a wait that is in vain. */
export async function until(holds) {
  while (!(await holds())) await nextFrame();
}

export const player = (attributes = '', children = '') =>
  fixture(`<media-ctrl ${attributes}>${children}</media-ctrl>`).then(watchPlayer);

export async function loaded(source, attributes, children) {
  const element = await player(attributes, children);
  const succeeded = await element.load(/^[\w.-]+$/.test(source) ? media(source) : source);
  expect(succeeded, element.error?.message).to.equal(true);
  // A bar's last code comes after the first frame, and gives its timeline this.
  const timeline = () =>
    element.shadowRoot.querySelector('media-player-controls')?.shadowRoot?.querySelector('.position');
  while (timeline()?.hasAttribute('aria-valuetext') === false && element.readyState)
    await new Promise((resolve) => setTimeout(resolve));
  return element;
}

/** Resolves with the next of these events, and rejects if the player fails first. */
export function next(element, type) {
  return Promise.race([once(element, type), once(element, 'media-error').then(({ error }) => Promise.reject(error))]);
}

export async function seekTo(element, ms) {
  element.seek(ms);
  await settled(element);
}

/** Holds up the page, as a heavy script would, while the browser's own threads go on. */
export function keepBusy(ms) {
  const until = performance.now() + ms;
  while (performance.now() < until);
}

export async function settled(element) {
  while (element.seeking) await next(element, 'seeked');
}

/** On a busy machine a short clip may reach its end, and rewind, between two looks at its position. */
export async function playPast(element, ms) {
  let stoppedAt = -Infinity;
  const noteStop = () => (stoppedAt = Math.max(stoppedAt, element.tell()));
  element.addEventListener('media-stop', noteStop);
  await element.play();
  while (Math.max(stoppedAt, element.tell()) <= ms) {
    await Promise.race([next(element, 'timeupdate'), once(element, 'media-stop')]);
  }
  element.removeEventListener('media-stop', noteStop);
}

/** Collects the wx events as words, such as `statechanged:playing` and `stop:end`. */
export function record(element) {
  const log = [];
  for (const name of WX_EVENTS) {
    element.addEventListener(`media-${name}`, (event) => {
      const detail = event.state ?? event.reason ?? event.kind ?? event.error?.kind;
      log.push(detail ? `${name}:${detail}` : name);
    });
  }
  return log;
}

export const troubleIn = (log) => log.filter((entry) => /error|warning/.test(entry));

export function recordTypes(element, types) {
  const log = [];
  for (const type of types.split(' ')) element.addEventListener(type, () => log.push(type));
  return log;
}

/** A part of the player, or of the bar in it, if it is on show. */
export function part(element, name) {
  const roots = [element.shadowRoot, element.shadowRoot.querySelector('media-player-controls')?.shadowRoot];
  const found = roots.map((root) => root?.querySelector(`[part~=${name}]`)).find(Boolean);
  return found?.checkVisibility() ? found : null;
}

/** WebKit itself sets the state to `paused` when any `<video>` stops. */
export const hasReleasedMediaSession = () =>
  (engine === 'webkit' ? ['none', 'paused'] : ['none']).includes(navigator.mediaSession.playbackState);

export const videoOf = (element) => element.shadowRoot.querySelector('video');

export function hasSound(element) {
  const video = videoOf(element);
  return !!(video.mozHasAudio ?? video.webkitAudioDecodedByteCount ?? video.audioTracks.length);
}

export function boxOf(element) {
  const { width, height } = element.getBoundingClientRect();
  return [Math.round(width), Math.round(height)];
}

/** Reads the number that a fixture's frame shows in ten stripes. */
export function numberOn(picture) {
  const context = new OffscreenCanvas(100, 10).getContext('2d');
  context.drawImage(picture, 0, 0, 100, 10);
  const { data } = context.getImageData(0, 5, 100, 1);
  if (!data[3]) return NaN;
  return Array.from({ length: 10 }).reduce((number, _, stripe) => number * 2 + (data[(stripe * 10 + 5) * 4] > 128), 0);
}

const slottedVideoOf = ({ mediaElement }) => mediaElement.nativeEl ?? mediaElement;

export const frameOnScreen = (element) =>
  numberOn(part(element, 'media').querySelector('video, canvas') ?? slottedVideoOf(element));
