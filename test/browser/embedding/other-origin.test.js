import { expect } from '@open-wc/testing';
import { openPage, playAndStep, recordBriefly } from '../../support/frame-page.js';
import { onOtherOrigin } from '../../support/harness.js';
import { SUBJECTS } from '../../support/subjects.js';

describe('dist/ on another origin', () => {
  it('plays on every backend, and records', async () => {
    const page = await openPage({ origin: onOtherOrigin });
    await page.run('with-ffmpeg');
    const element = page.add('media-ctrl', { controls: true });
    for (const [backend, file] of Object.entries(SUBJECTS)) expect(await playAndStep(element, file)).to.equal(backend);
    expect((await recordBriefly(page)).file.size).to.be.above(10_000);
  }).timeout(60_000);
});
