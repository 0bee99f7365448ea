import { expect, fixture } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import { VOLUME_PARTS, shownParts } from '../../support/controls.js';
import { loaded, nextFrame, part, until } from '../../support/harness.js';
import { click, press } from '../../support/input.js';

afterEach(() => resetMouse());

describe('a detached bar', () => {
  it('finds a player that appears later, and one that replaces it', async () => {
    const bar = await fixture('<media-player-controls for="late"></media-player-controls>');
    for (const [file, time] of [
      ['long.mp4', '0:00 / 1:30'],
      ['clip.mp4', '0:00 / 0:02'],
    ]) {
      expect(part(bar, 'play-button').disabled).to.equal(true);
      const element = await loaded(file, 'id="late"');
      await until(() => part(bar, 'time').textContent === time);
      await click(part(bar, 'play-button'));
      await press('k');
      expect(element.state).to.equal('paused');
      element.remove();
      await nextFrame();
    }
  });

  it('binds by its media property, or to the player around it', async () => {
    const element = await loaded('long.mp4', '', '<media-player-controls controls="volume"></media-player-controls>');
    const other = await fixture('<media-player-controls></media-player-controls>');
    other.media = element;
    await click(part(element.firstChild, 'mute-button'));
    expect([element.muted, part(other, 'mute-button').ariaLabel, shownParts(element.firstChild)]).to.eql([
      true,
      'Unmute',
      VOLUME_PARTS,
    ]);
  });
});
