import { expect } from '@open-wc/testing';
import { SRT, VTT, shownText, track, urlOf, withTrack } from '../../support/captions.js';
import { chooseInMenu } from '../../support/controls.js';
import { boxOf, media, newTag, once, part, requestsFor, seekTo, until } from '../../support/harness.js';
import { click, press } from '../../support/input.js';

describe('captions', () => {
  for (const file of ['clip.mp4', 'clip.gif', 'tone.mp3']) {
    it(`show each cue in its time, inside the player, on ${file}`, async () => {
      const [element] = await withTrack(track(VTT), file);
      const seen = [];
      element.textTracks[0].addEventListener('cuechange', ({ target }) => seen.push(target.activeCues[0]?.id ?? ''));
      await seekTo(element, 1700);
      expect(shownText(element)).to.eql(['Fin']);
      const [cue, box] = [part(element, 'cue'), element].map((node) => node.getBoundingClientRect());
      expect([cue.top >= box.top, cue.bottom <= part(element, 'controls').getBoundingClientRect().top]).to.eql([
        true,
        true,
      ]);
      await seekTo(element, 0);
      element.play();
      await once(element, 'media-finished');
      expect([seen.filter(Boolean), seen.at(-1)]).to.eql([['3', '1', '2', '3'], '']);
    });
  }

  it('place a cue by its settings', async () => {
    const [element] = await withTrack(track('WEBVTT\n\n00:00.000 --> 00:01.000 line:0 align:right\nsize: XL'));
    const [cue, box] = [part(element, 'cue'), element].map((node) => node.getBoundingClientRect());
    expect([cue.top - box.top < 20, box.right - cue.right < 20, shownText(element)]).to.eql([true, true, ['size: XL']]);
  });

  it('keep cues of one line apart', async () => {
    const cue = '00:00.000 --> 00:01.000 line:0\nHello\n\n';
    const [element] = await withTrack(track(`WEBVTT\n\n${cue}${cue}`));
    const [upper, lower] = [...element.shadowRoot.querySelectorAll('[part=cue]')].map((node) =>
      node.getBoundingClientRect(),
    );
    expect(lower.top).to.be.at.least(upper.bottom - 0.5);
  });

  it('turn off and on by the button and the C key, and fetch a track only when it is wanted', async () => {
    const tag = newTag();
    const unused = `<track srclang="de" src="${media('missing.vtt', { tag })}">`;
    const [element] = await withTrack(track(VTT) + unused, 'clip.mp4', 'controls start-position="1100"');
    expect([shownText(element), part(element, 'captions-button').ariaPressed]).to.eql([['42'], 'true']);
    await click(part(element, 'captions-button'));
    expect([shownText(element), part(element, 'captions-button').ariaPressed]).to.eql([[], 'false']);
    await press('c');
    expect([shownText(element), await requestsFor(tag)]).to.eql([['42'], []]);
  });

  it('follow the page’s changes of mode, of src and of children, and last across loads', async () => {
    const [element] = await withTrack(track(VTT), 'clip.mp4', 'controls start-position="1100"');
    const { textTracks } = element;
    await element.load(media('clip.gif'));
    expect([element.textTracks === textTracks, shownText(element)]).to.eql([true, ['42']]);
    element.firstChild.src = urlOf(SRT.replace('42', '43'));
    await until(() => shownText(element)[0] === '43');
    element.firstChild.track.mode = 'hidden';
    await until(() => !shownText(element).length);
    expect(textTracks[0].activeCues).to.have.length(1);
    element.firstChild.remove();
    await until(() => !textTracks.length && !part(element, 'captions-button'));
  });

  it('are chosen in the menu, as are chapters', async () => {
    const markup = track(VTT, 'kind="chapters"') + track(SRT.replace('42', 'Zwei'), 'srclang="de" label="Deutsch"');
    const [element] = await withTrack(markup);
    await chooseInMenu(element, 'Chapters', '42');
    await chooseInMenu(element, 'Captions', 'Deutsch');
    await until(() => shownText(element)[0] === 'Zwei');
    expect(element.tell()).to.equal(1000);
  });

  it('do not change a box that must not change', async () => {
    const [element] = await withTrack(track(VTT), 'tone.mp3', 'controls no-autoresize');
    expect(boxOf(element)).to.eql([300, 150]);
  });
});
