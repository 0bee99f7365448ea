import { expect } from '@open-wc/testing';
import { loaded } from '../support/harness.js';
import { CLIPS, count, walk } from '../support/steps.js';

describe('step()', function () {
  this.timeout(60_000);

  for (const [clip, first] of Object.entries(CLIPS)) {
    describe(clip, () => {
      it('shows the right frame in 100 of 100 steps forward, and in 100 of 100 back', async () => {
        const element = await loaded(clip);
        expect(
          `${await walk(
            element,
            count(100, () => 1),
          )}`,
        ).to.equal(`${count(100, (index) => first + index + 1)}`);
        expect(
          `${await walk(
            element,
            count(100, () => -1),
          )}`,
        ).to.equal(`${count(100, (index) => first + 99 - index)}`);
      });
    });
  }
});
