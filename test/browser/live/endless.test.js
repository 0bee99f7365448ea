import { expect } from '@open-wc/testing';
import { next, record, settled, videoOf } from '../../support/harness.js';
import * as cases from '../../support/live-cases.js';
import { eventually, newPlayer, playsOn, showsSpinner, sideBySide, station, tunedTo } from '../../support/live.js';

const { radio, 'MPEG-TS': transportStream } = cases.KINDS;

const costsOneConnection = (name, backend) => async () => {
  const source = station(name);
  const element = await tunedTo(source);
  expect([element.activeBackend, element.length(), element.can('seek')]).to.eql([backend, Infinity, false]);
  expect(await source.requests()).to.have.length(1);

  element.stop();
  await eventually(source.hasHungUp);
  expect([element.tell(), await showsSpinner(element)]).to.eql([0, false]);
  await element.play();
  await playsOn(element);
  expect(await source.requests()).to.have.length(2);

  const video = videoOf(element);
  element.stop();
  const playing = element.play();
  expect(video.paused, 'the <video> is told to play within the call').to.equal(false);
  expect(await playing).to.equal(true);
  await playsOn(element);
  expect([(await source.command()).open, videoOf(element) === video]).to.eql([1, true]);
  element.stop();
};

// A browser opens six connections to a host, so no more than four streams are on at a time.
describe('an endless stream', () => {
  describe('costs one connection, hangs up at stop() and is live again at play()', () =>
    sideBySide({
      'as MP3': costsOneConnection('stream.mp3?endless=mp3', 'native'),
      'as AAC with no extension': costsOneConnection(';?endless=aac&icy=1', 'native'),
      'as Ogg': costsOneConnection('stream.ogg?endless=ogg', 'native'),
      'as MPEG-TS': costsOneConnection('channel.ts?endless=ts', 'remux'),
    }));

  describe('in trouble', () =>
    sideBySide({
      'radio plays on after dropped connections': cases.playsOnAfter(radio, 'drop'),
      'radio fails with the status of an address that has expired': cases.failsWhenExpired(radio, 410),
      'MPEG-TS plays on after 404s': cases.playsOnAfter(transportStream, 404),
      'MPEG-TS fails with the status of an address that has expired': cases.failsWhenExpired(transportStream, 401),

      async 'a file that states no length finishes, and is not taken for a broadcast that dropped out'() {
        const element = newPlayer();
        await element.load(station('speech?endless=mp3&burst=2.5&seconds=3&speed=2').address);
        const log = record(element);
        element.playbackRate = 2;
        await element.play();
        await next(element, 'media-finished');
        await settled(element);
        expect(log).to.eql(['statechanged:playing', 'play', 'stop:end', 'statechanged:stopped', 'finished']);
        await element.play();
        await playsOn(element);
      },

      async 'MPEG-TS that arrives whole at once is a file with a length'() {
        const element = newPlayer();
        await element.load(station('clip.ts?endless=ts&seconds=1.9').address);
        expect(element.length()).to.be.within(1800, 2100);
      },
    }));

  it('is told from a file that has arrived, on a page whose list of resource timings is full', async () => {
    performance.setResourceTimingBufferSize(0);
    const element = newPlayer();
    await element.load(station('speech?endless=ogg&seconds=1.9').address);
    expect(element.length()).to.be.within(1500, 2500);
  });
});
