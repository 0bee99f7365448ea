import { expect } from '@open-wc/testing';
import { record, videoOf } from '../support/harness.js';
import * as cases from '../support/live-cases.js';
import { eventually, newPlayer, playsOn, runsDry, sideBySide, station, timePasses, tunedTo } from '../support/live.js';

/** The window is six segments of 0.96 s. */
const LONGER_THAN_WINDOW_MS = 8000;

const playsOnAfterBadSegments =
  ({ name, backend }, fault) =>
  async () => {
    const source = station(name);
    const element = await tunedTo(source);
    await source.fail(fault, 'segment');
    await runsDry(element);
    await timePasses(3000);
    await source.mend();
    await playsOn(element, 700);
    expect(element.activeBackend).to.equal(backend);
  };

const opensWithLate =
  ({ name, backend }, only) =>
  async () => {
    const source = station(name);
    await source.fail('late', only);
    const element = newPlayer();
    const loading = element.load(source.address);
    await eventually(async () => (await source.requests()).some((request) => request.name.includes(only)));
    await timePasses(LONGER_THAN_WINDOW_MS);
    await source.mend();
    expect(await loading, element.error?.message).to.equal(true);
    await element.play();
    await playsOn(element, 700);
    expect(element.activeBackend).to.equal(backend);
  };

for (const label of ['HLS', 'DASH']) {
  const kind = cases.KINDS[label];

  // In two groups, as two cores cannot keep more players inside their windows.
  describe(`live ${label} in an outage`, () =>
    sideBySide({
      'plays on after an outage that is longer than its window': cases.playsOnAfter(
        kind,
        'drop',
        LONGER_THAN_WINDOW_MS,
      ),
      'plays on after 404s': cases.playsOnAfter(kind, 404, 2000),
      'plays on after 503s': cases.playsOnAfter(kind, 503, 2000),
      'plays on after an error page with the status 200': cases.playsOnAfter(kind, 'page'),
      'rests when it is paused in an outage': cases.restsInOutage(kind, 'pause'),
      'rests when it is stopped in an outage': cases.restsInOutage(kind, 'stop'),
      'takes a new load in an outage': cases.takesNewLoadInOutage(kind),
      'lets go when it is removed in an outage': cases.endsWithRemovalInOutage(kind),
    }));

  describe(`live ${label}`, () =>
    sideBySide({
      'fails with 401': cases.failsWhenExpired(kind, 401),
      'fails with 410': cases.failsWhenExpired(kind, 410),
      'fails where only its segments have expired': cases.failsWhenExpired(kind, 403, 'segment'),

      'plays on after only its segments were missing': playsOnAfterBadSegments(kind, 404),
      'plays on after only its segments were error pages': playsOnAfterBadSegments(kind, 'page'),

      'opens although its window moves on before the header arrives': opensWithLate(kind, 'init'),
      'opens although its first segment has gone when it is fetched': opensWithLate(kind, 'segment'),

      async 'plays on after its encoder has started over'() {
        const source = station(kind.name);
        const element = await tunedTo(source);
        await playsOn(element, 2000);
        const log = record(element);
        const before = element.tell();
        const video = videoOf(element);
        await source.command({ window: 'restart' });
        await eventually(() => element.error || element.tell() < before);
        await playsOn(element, 700);
        expect([log, element.activeBackend, videoOf(element) === video]).to.eql([[], kind.backend, true]);
      },

      'gives up a manifest that no longer grows': cases.givesUpSilence(kind, { window: 'freeze' }),
      'gives up a link that is too slow for any segment': cases.givesUpSilence(kind, {
        fault: 'slow',
        only: 'segment',
      }),
    }));
}
