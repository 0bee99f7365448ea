import { expect } from '@open-wc/testing';
import { describeOnPhone } from '../../support/phone.js';
import '../../../dist/recorder.js';
import { fixture } from '@open-wc/testing';
import { chooseInMenu } from '../../support/controls.js';
import { boxOf, loaded, next, part } from '../../support/harness.js';
import { click } from '../../support/input.js';

describeOnPhone('a browser without custom states or popovers', () => {
  for (const controls of ['', 'overlay']) {
    it(`plays from a bar with controls="${controls}", which lies below the picture`, async () => {
      const element = await loaded('clip.mp4', `controls="${controls}" playsinline`);
      expect(boxOf(element)).to.eql([320, 180 + part(element, 'controls').offsetHeight]);
      expect(Object.values(element.getBestSize())).to.eql(boxOf(element));
      await Promise.all([next(element, 'media-play'), click(part(element, 'play-button'))]);
    });
  }

  for (const file of ['clip.mp4', 'tone.mp3']) {
    it(`has a menu that can be reached on ${file}`, async () => {
      const element = await loaded(file, 'controls style="margin: 60px"');
      await chooseInMenu(element, 'Speed', '2×');
      expect([element.playbackRate, part(element, 'menu')]).to.eql([2, null]);
    });
  }

  it('has a recorder', async () => {
    const recorder = await fixture('<media-ctrl-recorder required></media-ctrl-recorder>');
    expect([!!part(recorder, 'record-button'), recorder.matches(':invalid')]).to.eql([true, true]);
  });
});
