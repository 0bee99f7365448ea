import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { useFfmpeg } from '../../support/ffmpeg.js';
import { registerBackend } from '../../support/harness.js';
import { SUBJECTS } from '../../support/subjects.js';
import { Contract, END } from './contract.js';
import { Driver } from './driver.js';

const { long, seed } = await (await fetch('/model-settings')).json();

/** Its clock stands still, except that it runs to the end from near there. */
const scripted = {
  name: 'scripted',
  canPlay: () => '',
  async open({ source, report }) {
    if (source.url.endsWith('empty')) throw new Error('Refused');
    let ending;
    const playback = {
      duration: END / 1000,
      currentTime: 0,
      play() {
        playback.pause();
        if (playback.currentTime < 1.8) return;
        ending = setTimeout(() => ((playback.currentTime = playback.duration), report.ended()));
      },
      pause: () => clearTimeout(ending),
      seek: (time) => (playback.pause(), void (playback.currentTime = time)),
      step: async (frames) => ((playback.currentTime = Math.max(0, playback.currentTime + frames * 0.04)), true),
      setRate() {},
    };
    return playback;
  },
};

const command = (name, value = fc.constant()) => fc.tuple(fc.constant(name), value);
const INSTANT = [
  command('load', fc.constantFrom(true, true, true, false)),
  command('pause'),
  command('stop'),
  command('seek', fc.integer({ min: 0, max: 1000 })),
  command('step', fc.constantFrom(-2, -1, 1, 2)),
  command('move'),
];
const EVENTS = fc.constantFrom('loaded', 'statechanged', 'play', 'pause', 'stop', 'stop', 'stop', 'finished', 'error');

/** Sound starts some time after `play()`, so there a play is waited for, which a handler cannot do. */
function sequences(playsAtOnce) {
  const often = (arbitrary, weight) => ({ arbitrary, weight });
  const inHandler = fc.oneof(...INSTANT, often(command('veto'), 3), often(command('play'), playsAtOnce ? 2 : 0));
  const arm = command('on', fc.tuple(EVENTS, fc.array(inHandler, { minLength: 1, maxLength: 3 })));
  const waits = [often(command('settle'), 3), often(command('end'), 3), command('remove')];
  return fc.array(fc.oneof(...INSTANT, often(command('play'), 5), often(arm, 4), ...waits), {
    maxLength: 30,
    size: 'max',
  });
}

function compare(contract, { element, log }) {
  expect(log.map((event) => event.replace(/^error:.*/, 'error'))).to.eql(contract.log, `${log}`);
  expect([element.state, element.ended, element.readyState > 0]).to.eql([
    contract.state,
    contract.ended,
    contract.has === 'media',
  ]);
  if (contract.has !== 'media') expect(element.tell()).to.equal(-1);
  else if (contract.state !== 'playing' && contract.position !== undefined) {
    expect(element.tell()).to.be.closeTo(contract.position === END ? element.length() : contract.position, 1);
  }
}

async function check(backend, file, numRuns) {
  const isSound = backend === 'sound';
  const seen = new Set();
  const run = async (commands) => {
    const [contract, driver] = [new Contract(!isSound), new Driver(backend, file)];
    const give = (name, value) => (contract[name](value), driver[name](value));
    try {
      for (const [name, value] of [['load', true], ...commands, ['settle']]) {
        if (name === 'on') {
          contract.handlers[value[0]] = driver.handlers[value[0]] = value[1];
          continue;
        }
        // The other commands follow each other with nothing in between, not even a microtask.
        const takesTime = name === 'end' || name === 'remove';
        if (takesTime) await give('settle');
        const waiting = give(name, value);
        if (waiting) await waiting;
        if (takesTime || (isSound && name === 'play')) await give('settle');
        compare(contract, driver);
      }
      for (const event of contract.log) seen.add(event);
    } finally {
      driver.handlers = {};
      driver.element.src = '';
      driver.element.remove();
    }
  };
  await fc.assert(fc.asyncProperty(sequences(!isSound), run), {
    seed,
    numRuns,
    includeErrorInReport: true,
    timeout: 30_000,
  });
  return seen;
}

describe('random commands, also from event handlers, keep the contract', function () {
  this.timeout(long ? 0 : 120_000);
  useFfmpeg();

  it('on a scripted backend', async () => {
    const undo = registerBackend(scripted);
    const seen = await check('scripted', 'clip.mp4', long ? 1500 : 100).finally(undo);
    expect([...seen]).to.include.members(['stop:end', 'stop:manual', 'finished', 'error', 'pause']);
  });

  for (const [backend, file] of long ? Object.entries(SUBJECTS) : [])
    it(`on ${backend}`, () => check(backend, file, 40));
});
