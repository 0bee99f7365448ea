import { expect } from '@open-wc/testing';
import { newTag, next, once, part, videoOf } from './harness.js';

const STUCK_MS = 25_000;
/** Players that all open at once keep a page so busy that their windows move on faster than they can fetch. */
const STAGGER_MS = 300;

/** A broadcast of the live server. `name` is its file name, with any query. */
export function station(name) {
  const token = newTag();
  const command = async (query = {}) => (await fetch(`/live-control/${token}?${new URLSearchParams(query)}`)).json();
  return {
    address: `/live/${token}/${name}`,
    command,
    fail: (fault, only = '.') => command({ fault, only }),
    mend: () => command({ fault: '' }),
    requests: async () => (await command()).requests,
    hasHungUp: async () => (await command()).open === 0,
  };
}

/** A player that plays the station. With `live` in its query, the player has `stream-type="live"`. */
export async function tunedTo({ address }, attributes = '') {
  const isLive = new URL(address, location.href).searchParams.has('live');
  const element = newPlayer(isLive ? `${attributes} stream-type="live"` : attributes);
  expect(await element.load(address), element.error?.message).to.equal(true);
  await element.play();
  await playsOn(element);
  return element;
}

/** Resolves when playback has gone on by so many ms with no wait or jump, and rejects if the player fails first. */
export async function playsOn(element, ms = 200) {
  if (element.error) throw element.error;
  const stuck = timePasses(STUCK_MS).then(() => Promise.reject(new Error(`Playback is stuck: ${stateOf(element)}`)));
  for (let played = 0, last = element.tell(); played < ms; last = element.tell()) {
    await Promise.race([next(element, 'timeupdate'), stuck]);
    const step = element.tell() - last;
    played = spins(element) || step < 0 || step > 1000 * element.playbackRate ? 0 : played + step;
  }
}

function stateOf(element) {
  const { currentTime, readyState, paused, seeking, buffered } = videoOf(element) ?? {};
  const list = (ranges) => Array.from({ length: ranges?.length }, (_, at) => [ranges.start(at), ranges.end(at)]);
  const video = { currentTime, readyState, paused, seeking, buffered: list(buffered) };
  return JSON.stringify({ video, seekable: list(element.seekable), spins: spins(element) });
}

export const spins = (element) => element.seeking || (!element.paused && element.readyState < 3);
export const showsSpinner = async (element) => (await element.updateComplete, !!part(element, 'spinner'));

/** For facts that have no event. Unlike a check on each frame, this leaves the processor to the streams. */
export async function eventually(holds) {
  while (!(await holds())) await timePasses(50);
}

/** Resolves when the player has played what it had. */
export async function runsDry(element) {
  await eventually(() => element.error || spins(element));
  if (element.error) throw element.error;
}

export const failureOf = async (element) => element.error ?? (await once(element, 'media-error')).error;

/** Lets time pass, for the tests that show that nothing happens in it. */
export const timePasses = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/**
 * Declares tests that all run while the first of them does, because a broadcast takes its own time. Each has its
 * own station and player, which is why they are not made by `fixture`: that is cleaned up after each test.
 */
export function sideBySide(tests, timeout = 60_000) {
  const entries = Object.entries(tests);
  let outcomes;
  after(() => {
    for (const element of document.querySelectorAll('media-ctrl')) {
      element.src = '';
      element.remove();
    }
  });
  entries.forEach(([name], index) => {
    it(name, async function () {
      this.timeout(timeout);
      outcomes ??= entries.map(([, run], place) => Promise.allSettled([timePasses(place * STAGGER_MS).then(run)]));
      const [outcome] = await outcomes[index];
      if (outcome.status === 'rejected') throw outcome.reason;
    });
  });
}

export function newPlayer(attributes = '') {
  const holder = document.body.appendChild(document.createElement('div'));
  holder.innerHTML = `<media-ctrl muted style="width: 64px" ${attributes}></media-ctrl>`;
  return holder.firstChild;
}
