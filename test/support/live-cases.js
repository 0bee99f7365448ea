import { expect } from '@open-wc/testing';
import { media, next, record } from './harness.js';
import { eventually, failureOf, playsOn, runsDry, showsSpinner, station, timePasses, tunedTo } from './live.js';

/** A station of each kind, and the backend that plays it. */
export const KINDS = {
  HLS: { name: 'index.m3u8', backend: 'hls' },
  DASH: { name: 'index.mpd', backend: 'dash' },
  radio: { name: 'listen?endless=mp3&icy=1&live', backend: 'native' },
  'MPEG-TS': { name: 'channel.ts?endless=ts&burst=1', backend: 'remux' },
};

/** A player that has run dry, because its station has the fault. */
export async function inOutage(name, fault, attributes) {
  const source = station(name);
  const element = await tunedTo(source, attributes);
  const log = record(element);
  await source.fail(fault);
  await runsDry(element);
  return { source, element, log };
}

export async function expectNoRequests(source, ms = 1500) {
  // What was on its way may still arrive.
  await timePasses(200);
  const { length } = await source.requests();
  await timePasses(ms);
  expect((await source.requests()).slice(length)).to.eql([]);
}

// Each of these makes a test for one kind of stream.

export const playsOnAfter =
  ({ name, backend }, fault, ms = 0) =>
  async () => {
    const { source, element, log } = await inOutage(name, fault);
    await timePasses(ms);
    await source.mend();
    await playsOn(element, 700);
    expect([log, element.activeBackend, element.length()]).to.eql([[], backend, Infinity]);
  };

export const failsWhenExpired =
  ({ name }, status, only) =>
  async () => {
    const source = station(name);
    const element = await tunedTo(source);
    await source.fail(status, only);
    const error = await failureOf(element);
    expect([error.kind, error.status, await showsSpinner(element)]).to.eql(['network', status, false]);
    await source.mend();
    expect([await element.load(), await element.play()]).to.eql([true, true]);
    await playsOn(element);
  };

export const givesUpAfterPatience =
  ({ name }) =>
  async () => {
    const source = station(name);
    const element = await tunedTo(source, 'live-patience="1500"');
    const log = record(element);
    const began = performance.now();
    await source.fail(503);
    const error = await failureOf(element);
    expect(performance.now() - began).to.be.at.least(1250);
    expect([error.status, log, await showsSpinner(element)]).to.eql([
      503,
      ['statechanged:stopped', 'error:network'],
      false,
    ]);
    await expectNoRequests(source, 700);
  };

/** `halt` is `pause` or `stop`. */
export const restsInOutage =
  ({ name }, halt) =>
  async () => {
    const { source, element } = await inOutage(name, 503);
    element[halt]();
    if (halt === 'stop') await eventually(() => !element.seeking);
    // An engine finishes the few tries that it has begun. The watch after that is longer than any pause between ours.
    await timePasses(4000);
    await expectNoRequests(source, 8500);
    expect([element.error, await showsSpinner(element)]).to.eql([null, false]);
    await source.mend();
    await element.play();
    await playsOn(element, 700);
  };

export const takesNewLoadInOutage =
  ({ name }) =>
  async () => {
    const { source, element } = await inOutage(name, 503);
    expect([await element.load(media('clip.mp4')), await element.play()]).to.eql([true, true]);
    await Promise.all([next(element, 'media-finished'), expectNoRequests(source)]);
  };

export const endsWithRemovalInOutage =
  ({ name }) =>
  async () => {
    const { source, element } = await inOutage(name, 503);
    const holder = element.parentNode;
    element.remove();
    await eventually(() => element.readyState === 0);
    await expectNoRequests(source);
    await source.mend();
    holder.append(element);
    await element.play();
    await playsOn(element);
  };

/** `command` makes the station fall silent with no request failing. */
export const givesUpSilence =
  ({ name }, command) =>
  async () => {
    const source = station(name);
    const element = await tunedTo(source, 'live-patience="1000"');
    await source.command(command);
    const { kind, status, message } = await failureOf(element);
    expect([kind, status, await showsSpinner(element)]).to.eql(['network', undefined, false]);
    expect(message).to.contain('No data');
  };
