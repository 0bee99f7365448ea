import { expect } from '@open-wc/testing';
import { next, record, settled } from '../../support/harness.js';
import * as cases from '../../support/live-cases.js';
import { eventually, playsOn, showsSpinner, sideBySide, station, tunedTo } from '../../support/live.js';

const SEGMENT_MS = 960;

function testsFor(label) {
  const kind = cases.KINDS[label];
  return {
    [`${label} plays on after dropped connections`]: cases.playsOnAfter(kind, 'drop'),
    [`${label} fails with the status of an address that has expired`]: cases.failsWhenExpired(kind, 403),
    async [`${label} plays on after a segment that is refused at first`]() {
      const source = station(kind.name);
      const element = await tunedTo(source);
      const { length } = await source.requests();
      await source.fail(403, '^segment');
      await eventually(
        async () => (await source.requests()).slice(length).filter(({ name }) => /^segment/.test(name)).length > 4,
      );
      await source.mend();
      await playsOn(element, 4000);
    },
    [`${label} gives up when the patience has run out`]: cases.givesUpAfterPatience(kind),

    async [`${label} makes no requests while stopped, and then plays at the edge`]() {
      const source = station(kind.name);
      const element = await tunedTo(source);
      const edge = async () => (await source.command()).newest * SEGMENT_MS;
      const behindAtFirst = (await edge()) - element.tell();
      element.stop();
      await cases.expectNoRequests(source, 3000);
      expect(await showsSpinner(element)).to.equal(false);
      const edgeAtPlay = await edge();
      await element.play();
      await playsOn(element, 700);
      expect(edgeAtPlay - element.tell()).to.be.below(behindAtFirst + SEGMENT_MS);
    },

    async [`${label} finishes when its manifest ends, and can be played again`]() {
      const source = station(kind.name);
      const element = await tunedTo(source);
      const log = record(element);
      await source.command({ window: 'end' });
      await next(element, 'media-finished');
      await settled(element);
      expect(log).to.eql(['stop:end', 'statechanged:stopped', 'finished']);
      expect([element.length() < Infinity, await showsSpinner(element)]).to.eql([true, false]);
      expect(element.length() - element.tell()).to.be.within(4 * SEGMENT_MS, 12 * SEGMENT_MS);
      await element.play();
      await playsOn(element);
    },
  };
}

for (const label of ['HLS', 'DASH']) describe('a live stream of segments', () => sideBySide(testsFor(label)));
