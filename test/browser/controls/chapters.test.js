import { expect, fixture } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import { CHAPTERS, isWithin, long, textOf } from '../../support/controls.js';
import { loaded, part, seekTo, until } from '../../support/harness.js';
import { hover } from '../../support/input.js';

const windowOf = (element) => part(element, 'played').parentElement;

/** Where each chapter begins and ends on the track, in percent. */
function stretchesOf(element) {
  const track = part(element, 'track').getBoundingClientRect();
  const percent = (x) => Math.round(((x - track.left) / track.width) * 100);
  const boxes = [...part(element, 'track').querySelectorAll('[part=chapter]')].map((one) =>
    one.getBoundingClientRect(),
  );
  return boxes.map(({ left, right }) => [percent(left), percent(right)]);
}

async function withChapters(width = 600) {
  const element = await loaded('long.mp4', `controls width="${width}"`, CHAPTERS);
  await until(() => part(element, 'chapter'));
  return element;
}

afterEach(() => resetMouse());

describe('chapters', () => {
  it('divide the timeline, keep the page’s colour of the track, and go with their track', async () => {
    await fixture('<style>media-ctrl::part(track) { background: rgb(1, 2, 3) }</style>');
    const element = await withChapters();
    expect(stretchesOf(element)).to.eql([
      [0, 33],
      [33, 50],
      [50, 100],
    ]);
    const { maskImage, backgroundColor } = getComputedStyle(windowOf(element));
    expect([maskImage.includes('50%'), backgroundColor]).to.eql([true, 'rgb(1, 2, 3)']);
    element.replaceChildren();
    await until(() => !part(element, 'chapter'));
    expect(getComputedStyle(windowOf(element)).maskImage).to.equal('none');
  });

  it('are named under the pointer as text, within the player', async () => {
    const element = await withChapters();
    const texts = [];
    for (const x of [0.001, 0.406, 0.995]) {
      await hover(part(element, 'track'), x);
      await until(() => part(element, 'hover-time'));
      texts.push(part(element, 'hover-time').innerText.split('\n'));
      expect(isWithin(part(element, 'hover-time'), element)).to.equal(true);
    }
    expect(texts).to.eql([
      ['Dawn', '0:00'],
      ['Noon <b>', '0:36'],
      ['A very long evening, with a title to match', '1:29'],
    ]);
  });

  it('are named in a wide bar and to a screen reader, as they play', async () => {
    const element = await withChapters(760);
    await seekTo(element, 30_000);
    expect(await textOf(element, 'chapter-title')).to.equal('Noon <b>');
    expect(part(element, 'timeline').querySelector('input').ariaValueText).to.equal(
      '30 seconds of 1 minute 30 seconds, Noon <b>',
    );
    await seekTo(element, 50_000);
    expect(part(element, 'button-row').offsetHeight).to.equal(36);
  });

  it('may come from a script, overrun the media, and be too many to tell apart', async () => {
    const element = await long();
    const track = element.addTextTrack('chapters');
    await until(() => !element.can('chapters') && element.textTracks.length);
    for (let start = 0; start < 100; start += 0.2) track.addCue(new VTTCue(start, start + 0.2, `From ${start}`));
    await until(() => part(element, 'chapter'));
    expect(stretchesOf(element).at(-1)).to.eql([100, 100]);
    expect(windowOf(element).style.maskImage.split('rgba(0, 0, 0, 0)').length).to.be.within(20, 140);
  });
});
