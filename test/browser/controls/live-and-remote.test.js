import { expect } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import { long } from '../../support/controls.js';
import { loaded, media, next, nextFrame, part, record, settled, until } from '../../support/harness.js';
import { click, press } from '../../support/input.js';
import { station } from '../../support/live.js';
import { fakeDevices } from '../../support/remote.js';

const stateOf = (element) =>
  `${part(element, 'live-button')?.ariaPressed} ${part(element, 'live-button')?.ariaDescription}`;
const atEdge = (element) => until(() => stateOf(element) === 'true null');
const behind = (element) => until(() => stateOf(element) === 'false Go to live');

afterEach(() => resetMouse());

describe('the live button', () => {
  it('tells whether a stream is at its edge, and goes back there', async () => {
    const element = await loaded('live.m3u8', 'controls muted');
    await behind(element);
    await click(part(element, 'live-button'));
    await atEdge(element);
    await press('2');
    await settled(element);
    await behind(element);
    const late = element.currentTime;
    await click(part(element, 'live-button'));
    expect(element.currentTime - late).to.be.above(3);
    await atEdge(element);
    await element.load(media('clip.mp4'));
    await nextFrame();
    expect(part(element, 'live-button')).to.equal(null);
  });

  it('tunes in again to radio that has been paused', async () => {
    const radio = station('radio?endless=mp3');
    const element = await loaded(radio.address, 'controls muted');
    await element.play();
    await atEdge(element);
    element.pause();
    await element.play();
    await next(element, 'timeupdate');
    await behind(element);
    const before = (await radio.requests()).length;
    await click(part(element, 'live-button'));
    await atEdge(element);
    await until(async () => (await radio.requests()).length > before);
    expect(element.state).to.equal('playing');
  });
});

describe('the remote button', () => {
  let devices;
  beforeEach(() => (devices = fakeDevices()));
  afterEach(() => devices.remove());

  it('shows while a device is at hand, and tells when it is connected', async () => {
    const element = await long();
    await until(() => devices.watchers.size);
    expect(part(element, 'remote-button')).to.equal(null);
    devices.setAvailable(true);
    await until(() => part(element, 'remote-button')?.ariaPressed === 'false');
    await click(part(element, 'remote-button'));
    await until(() => part(element, 'remote-button').ariaPressed === 'true');
    devices.setAvailable(false);
    await until(() => !part(element, 'remote-button'));
  });

  it('warns if the list cannot open, but not if the viewer closes it', async () => {
    const element = await long();
    const log = record(element);
    await until(() => devices.watchers.size);
    devices.setAvailable(true);
    await until(() => part(element, 'remote-button'));
    for (devices.refusal of ['NotAllowedError', 'NotSupportedError']) await click(part(element, 'remote-button'));
    expect(log).to.eql(['warning:not-allowed']);
  });

  it('looks for devices only while there is a button, and a <video> to send', async () => {
    await long('');
    const element = await long();
    await until(() => devices.watchers.size);
    expect(devices.watchers.size).to.equal(1);
    devices.setAvailable(true);
    await element.load(media('clip.gif'));
    await nextFrame();
    expect([devices.watchers.size, part(element, 'remote-button')]).to.eql([0, null]);
  });
});
