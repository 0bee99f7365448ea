import { expect, fixture } from '@open-wc/testing';
import { emptyFrame } from '../../support/frame-page.js';
import {
  boxOf,
  part,
  media,
  newTag,
  next,
  once,
  playPast,
  player,
  record,
  requestsFor,
  until,
} from '../../support/harness.js';

export function lifecycle({ file, attributes, isSlotted, open }) {
  const moves = {
    'at once': (element, parent) => parent.append(element),
    'in two steps': async (element, parent) => {
      element.remove();
      await new Promise((resolve) => setTimeout(resolve));
      parent.append(element);
    },
  };
  for (const [how, move] of Object.entries(moves)) {
    it(`plays on from the same place, with one bar, when moved ${how}`, async () => {
      const element = await open('controls');
      const parent = await fixture('<div></div>');
      await playPast(element, 200);
      const log = record(element);
      const before = element.tell();
      await move(element, parent);
      expect(element.tell()).to.be.at.least(before);
      while (element.tell() < before + 300) await next(element, 'timeupdate');
      expect([log, element.state]).to.eql([[], 'playing']);
      expect(element.shadowRoot.querySelectorAll('media-player-controls')).to.have.length(1);
    });
  }

  it('plays without ever joining a page, as new Audio() does', async function () {
    if (isSlotted) this.skip();
    const holder = document.createElement('div');
    holder.innerHTML = `<media-ctrl ${attributes}></media-ctrl>`;
    const element = document.createElement('media-ctrl');
    element.backend = holder.firstChild.getAttribute('backend');
    element.src = media(file);
    await playPast(element, 300);
    element.src = '';
  });

  it('plays on from the same place, with the same looks, when moved to another document', async () => {
    const element = await open('controls width="400"');
    const { contentDocument } = await emptyFrame();
    const looks = () => [boxOf(element), boxOf(part(element, 'play-button'))];
    element.playbackRate = 0.5;
    await playPast(element, 400);
    const [log, before, time] = [record(element), looks(), element.tell()];
    contentDocument.body.append(element);
    expect(element.tell()).to.be.above(time - 300);
    while (element.tell() < time + 200) await next(element, 'timeupdate');
    expect([log, element.state, looks()]).to.eql([[], 'playing', before]);
    element.src = '';
  });

  it('lets go of the media when removed, and is back at the same place when put back', async () => {
    const element = await open();
    const parent = element.parentNode;
    await playPast(element, 200);
    const video = element.shadowRoot.querySelector('video');
    element.remove();
    await once(element, 'emptied');
    expect([element.state, element.activeBackend]).to.eql(['stopped', null]);
    if (video) expect([video.paused, video.readyState]).to.eql([true, 0]);
    parent.append(element);
    await next(element, 'media-loaded');
    expect(element.tell()).to.be.above(200);
    await playPast(element, element.tell() + 50);
  });

  it('aborts its request when removed during the load', async function () {
    if (isSlotted) this.skip();
    const element = await player(attributes);
    const tag = newTag();
    const log = record(element);
    const loading = element.load(media(file, { stall: '', tag }));
    await until(async () => (await requestsFor(tag)).length);
    element.remove();
    expect(await loading).to.equal(false);
    await until(async () => (await requestsFor(tag)).every(({ open }) => !open));
    expect(log).to.eql([]);
  });
}
