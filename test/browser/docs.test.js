import { expect } from '@open-wc/testing';
import { boxOf, frameOnScreen, loaded, next, record, registerBackend } from '../support/harness.js';

async function exampleOf(name) {
  const blocks = (await (await fetch('/docs/backends.md')).text()).matchAll(/```js\n(.*?)```/gs);
  const [, code] = [...blocks].find(([block]) => block.includes(`export const ${name}`));
  return (await import(URL.createObjectURL(new Blob([code], { type: 'text/javascript' }))))[name];
}

function inkOf(bitmap) {
  const pen = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
  pen.drawImage(bitmap, 0, 0);
  return pen.getImageData(0, 0, bitmap.width, bitmap.height).data.filter(Boolean).length;
}

describe('the recipe of docs/review.md', () => {
  it('exports the frames of the passage', async () => {
    const [, code] = /```js\n(import.*?)```/s.exec(await (await fetch('/docs/review.md')).text());
    const linked = code.replace(
      "'mediabunny'",
      `'${location.origin}/node_modules/mediabunny/dist/bundles/mediabunny.mjs'`,
    );
    const { exportClip } = await import(URL.createObjectURL(new Blob([linked], { type: 'text/javascript' })));
    const element = await loaded('steps-open-gop.mp4', 'start-position="400" stop-position="800"');
    const clip = await loaded(new File([await exportClip(element)], 'clip.mp4'));
    expect([frameOnScreen(clip), await clip.step(100), frameOnScreen(clip)]).to.eql([10, false, 19]);
  });
});

describe('the example of docs/backends.md', () => {
  it('gets steps, frame numbers and previews from its capabilities', async () => {
    const undo = registerBackend((await exampleOf('withFrames'))(await exampleOf('countdownBackend')));
    const element = await loaded('countdown:8', 'controls').finally(undo);
    expect([element.can('step'), await element.step(3), element.tell()]).to.eql([true, true, 300]);
    expect([await element.seekFrame(42), await element.seekFrame(80)]).to.eql([true, false]);
    expect(await element.getFrame()).to.eql({ number: 42, time: 4200, rate: 10, timecode: null });
    expect([await element.step(100), (await element.getFrame()).number]).to.eql([false, 79]);
    const [eight, one] = [await element.thumbnail(0, 96), await element.thumbnail(7500, 96)];
    expect([one.width, one.height]).to.eql([96, 54]);
    expect(inkOf(one)).to.be.within(1, inkOf(eight) - 1);
  });

  it('plays, and gets the stop sequence without code of its own', async () => {
    const undo = registerBackend(await exampleOf('countdownBackend'));
    const element = await loaded('countdown:0.3').finally(undo);
    expect([element.activeBackend, element.length(), boxOf(element)]).to.eql(['countdown', 300, [320, 180]]);
    const log = record(element);
    element.addEventListener('media-stop', (event) => (event.veto(), element.seek(100)), { once: true });
    await element.play();
    await next(element, 'media-finished');
    expect(log).to.eql(['statechanged:playing', 'play', 'stop:end', 'stop:end', 'statechanged:stopped', 'finished']);
  });
});
