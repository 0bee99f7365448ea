import { expect } from '@open-wc/testing';
import { media, newTag, playPast, record, requestsFor, setFaults, troubleIn } from '../support/harness.js';
import { eventually, failureOf, newPlayer, sideBySide } from '../support/live.js';
import { halfLoaded, playsPast } from '../support/outages.js';

describe('the player', () =>
  sideBySide({
    async 'plays from a server that does not answer a second request'() {
      const element = newPlayer();
      const log = record(element);
      expect(await element.load(media('steps-variable.mp4', { elements: 'stall' }))).to.equal(true);
      await playPast(element, 100);
      expect(troubleIn(log)).to.eql(['warning:not-readable']);
    },

    async 'names a login page in the middle of an MP4'() {
      const { element, tag } = await halfLoaded('native');
      await setFaults(tag, { file: 'login', type: 'text/html', norange: '' });
      expect((await failureOf(element)).message).to.match(/HTML page.*login/);
    },

    async 'waits out a silence after its link has expired'() {
      const [element, link, mirror] = [newPlayer(), newTag(), newTag()];
      await element.load(media('long.mp4', { redirect: 'same', then: `hold=0.5&tag=${mirror}`, tag: link }));
      await setFaults(link, { status: 403 });
      element.playbackRate = 16;
      await element.play();
      const probes = async () => [...(await requestsFor(link)), ...(await requestsFor(mirror))];
      const since = Date.now();
      // The player asks the server after 10 s without data.
      await eventually(async () => (await probes()).some(({ at, mode }) => mode === 'empty' && at > since + 9000));
      await setFaults(mirror);
      await playsPast(element, 0.6 * element.length());
    },
  }));
