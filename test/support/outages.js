import { expect } from '@open-wc/testing';
import { media, newTag, next, record, requestsFor, setFaults } from './harness.js';
import { eventually, newPlayer, playsOn, runsDry } from './live.js';

/** Media of a minute or more for each backend. */
export const LONG = {
  native: 'long.mp4',
  remux: 'sync.mkv',
  sound: 'long.aiff',
  ffmpeg: 'long.aiff',
  hls: 'long.m3u8',
  dash: 'long.mpd',
};

/** The faults are in the path, so that the segments of a stream have them too. */
export const faulty = (file, faults) => media(`~${new URLSearchParams(faults)}/${file}`);

/** A player at 8× that has only the first half of its media. The server keeps back the rest until `setFaults`. */
export async function halfLoaded(backend, faults = {}, file = LONG[backend]) {
  const tag = newTag();
  const element = newPlayer(['ffmpeg', 'remux'].includes(backend) ? `backend="${backend} native"` : '');
  expect(await element.load(faulty(file, { hold: 0.5, tag, ...faults })), element.error?.message).to.equal(true);
  expect(element.activeBackend).to.equal(backend);
  element.playbackRate = 8;
  await element.play();
  await playsOn(element, 1000);
  return { element, tag, log: record(element) };
}

export const refusalsOf = async (tag) => (await requestsFor(tag)).filter(({ isRefused }) => isRefused);

export async function playsPast(element, ms) {
  while (element.tell() < ms) await next(element, 'timeupdate');
}

/** Makes a test in which the server has the fault until the player has run dry and has tried three times. */
export const survives = (backend, fault, file) => async () => {
  const { element, tag, log } = await halfLoaded(backend, {}, file);
  const times = [];
  element.addEventListener('timeupdate', () => times.push(element.tell()));
  const buffered = element.buffered.end(0) * 1000;
  await setFaults(tag, fault);
  await runsDry(element);
  await eventually(async () => element.error || (await refusalsOf(tag)).length >= 3);
  // Chromium's own <video> stops at an HTTP error, and `sound` calls all of a file buffered.
  if (!['native', 'sound'].includes(backend)) await eventually(() => element.error || element.tell() > buffered - 1000);
  expect(element.tell()).to.be.below(0.6 * element.length());
  await setFaults(tag);
  await playsPast(element, 0.6 * element.length());
  expect([log, element.activeBackend]).to.eql([[], backend]);
  expect(times.filter((time, index) => time < times[index - 1] - 100)).to.eql([]);
  element.src = '';
};
