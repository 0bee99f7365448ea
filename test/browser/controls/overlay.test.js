import { expect, fixture } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import { long } from '../../support/controls.js';
import { engine, loaded, once, part, until } from '../../support/harness.js';
import { click, focused, hover, pointIn, press, touch } from '../../support/input.js';

afterEach(() => resetMouse());

describe('overlay and full screen', () => {
  const opacity = (element) => getComputedStyle(part(element, 'bar')).opacity;

  it('hides the bar during playback, and brings it back for the pointer and for Tab', async () => {
    const element = await long('controls="overlay"');
    element.focus();
    await element.play();
    await until(() => opacity(element) === '0');
    await hover(part(element, 'media'));
    await until(() => opacity(element) === '1');
    await until(() => opacity(element) === '0');
    await press('Tab');
    await until(() => opacity(element) === '1');
    expect(part(element, 'bar').contains(focused())).to.equal(true);
  });

  it('only wakes for a tap on the hidden bar', async function () {
    // Only Chromium's driver can touch the screen here.
    if (engine !== 'chromium') this.skip();
    const element = await long('controls="overlay"');
    await element.play();
    await until(() => opacity(element) === '0');
    await touch(pointIn(part(element, 'stop-button')));
    await until(() => opacity(element) === '1');
    expect(element.state).to.equal('playing');
  });

  it('brings a bar into full screen, over the picture, also from a detached one', async () => {
    const element = await long('id="wide"');
    const bar = await fixture('<media-player-controls for="wide"></media-player-controls>');
    await Promise.all([once(element, 'fullscreenchange'), click(part(bar, 'fullscreen-button'))]);
    await until(() => part(element, 'fullscreen-button'));
    expect([document.fullscreenElement === element, part(element, 'media').offsetHeight]).to.eql([true, innerHeight]);
    expect(part(element, 'fullscreen-button').ariaLabel).to.equal('Exit full screen');
    await Promise.all([once(element, 'fullscreenchange'), press('f')]);
    await until(() => !part(element, 'bar'));
  });

  it('stays in picture-in-picture across loads, until one has no picture for it', async function () {
    if (!document.pictureInPictureEnabled) this.skip();
    const element = await loaded('clip.mp4', 'controls');
    await Promise.all([once(element, 'enterpictureinpicture'), click(part(element, 'pip-button'))]);
    await element.load('/media/clip.mpd');
    expect(document.pictureInPictureElement === element).to.equal(true);
    await Promise.all([once(element, 'leavepictureinpicture'), element.load('/media/tone.aiff')]);
    expect(element.mediaElement === null).to.equal(true);
  });

  it('enters picture-in-picture, and leaves it when the player is removed', async function () {
    if (!document.pictureInPictureEnabled) this.skip();
    const element = await long();
    await Promise.all([once(element, 'enterpictureinpicture'), click(part(element, 'pip-button'))]);
    await until(() => part(element, 'pip-button').ariaPressed === 'true');
    const left = once(element.shadowRoot.querySelector('video'), 'leavepictureinpicture');
    element.remove();
    await left;
    expect(document.pictureInPictureElement).to.equal(null);
  });
});
