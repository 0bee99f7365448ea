import { expect } from '@open-wc/testing';
import { next, onOtherOrigin, record, videoOf } from '../support/harness.js';
import * as cases from '../support/live-cases.js';
import { eventually, playsOn, sideBySide, spins, station, tunedTo } from '../support/live.js';

const joinsAgain =
  (name, command, reach = (address) => address) =>
  async () => {
    const source = station(name);
    const element = await tunedTo({ address: reach(source.address) });
    const log = record(element);
    const [before, video] = [element.tell(), videoOf(element)];
    await source.command(command);
    await eventually(async () => element.error || (await source.requests()).length > 1);
    await source.mend();
    // Longer than what was left of the first connection.
    await playsOn(element, 3500);
    expect([log, element.length(), videoOf(element) === video]).to.eql([[], Infinity, true]);
    expect(element.tell()).to.be.above(before + 3500);
    element.stop();
    await eventually(source.hasHungUp);
  };

// A browser opens six connections to a host, so no more than four streams are on at a time.
for (const label of ['radio', 'MPEG-TS']) {
  const kind = cases.KINDS[label];

  describe(`${label} in an outage`, () =>
    sideBySide({
      'rests when it is paused': cases.restsInOutage(kind, 'pause'),
      'rests when it is stopped': cases.restsInOutage(kind, 'stop'),
      'takes a new load': cases.takesNewLoadInOutage(kind),
      'lets go when it is removed': cases.endsWithRemovalInOutage(kind),
      'gives up when the patience has run out': cases.givesUpAfterPatience(kind),
    }));
}

describe('an endless stream is joined again', () => {
  describe('when the server closes it, with stream-type="live"', () =>
    sideBySide({
      'as MP3': joinsAgain('listen?endless=mp3&live', { close: 1 }),
      'as Ogg': joinsAgain('listen?endless=ogg&icy=1&live', { close: 1 }),
      'as MPEG-TS': joinsAgain('channel.ts?endless=ts&burst=1&live', { close: 1 }),
      'from another origin without CORS': joinsAgain('listen?endless=aac&icy=1&live', { fault: 'drop' }, onOtherOrigin),
    }));

  describe('when it is cut or falls silent', () =>
    sideBySide({
      'as MP3 in chunks': joinsAgain('listen?endless=mp3', { fault: 'drop' }),
      'as MPEG-TS': joinsAgain('channel.ts?endless=ts&burst=1', { fault: 'drop' }),
      'as silent MP3': joinsAgain('listen?endless=mp3', { fault: 'hang' }),
      'as silent MPEG-TS': joinsAgain('channel.ts?endless=ts&burst=1', { fault: 'hang' }),
    }));
});

const finishesAfterSignOff = (name) => async () => {
  const source = station(name);
  const element = await tunedTo(source);
  const log = record(element);
  await source.command({ close: 1, fault: 404 });
  await next(element, 'media-finished');
  // The rewind has only just begun.
  await eventually(() => !element.seeking);
  expect([log, spins(element)]).to.eql([['stop:end', 'statechanged:stopped', 'finished'], false]);
  await source.mend();
  await element.play();
  await playsOn(element);
};

describe('a response of no stated length finishes', () =>
  sideBySide({
    'when a radio station has signed off': finishesAfterSignOff('listen?endless=mp3&icy=1&live'),
    'when a channel has signed off': finishesAfterSignOff('channel.ts?endless=ts&burst=1&live'),
    async 'when it is sound that was made on demand'() {
      const source = station('speech?endless=mp3&speed=1.6&seconds=21');
      const element = await tunedTo(source);
      await next(element, 'media-finished');
      expect(await source.requests()).to.have.length(1);
    },
  }));

const playsThroughJumps = (name) => async () => {
  const source = station(name);
  const element = await tunedTo(source);
  const log = record(element);
  const { length } = await source.requests();
  // The timestamps start over every 2 s.
  await eventually(() => element.error || element.tell() > 7000);
  expect([log, element.activeBackend, element.videoWidth]).to.eql([[], 'remux', 64]);
  expect(await source.requests()).to.have.length(length);
};

describe('endless MPEG-TS plays on one connection through jumps of its timestamps', () =>
  sideBySide({
    'with AAC': playsThroughJumps('channel.ts?endless=ts'),
    'with AC-3': playsThroughJumps('channel.ts?endless=ac3'),
    'from an address with no extension, joined in the middle of a packet': playsThroughJumps('tv?endless=ts&skip=3'),
  }));
