import { expect } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import { shownText, track, trackWith, untilShown, VTT, withTrack } from '../../support/captions.js';
import { chooseInMenu, menuRows, textOf } from '../../support/controls.js';
import { loaded, once, part, player, seekTo, until } from '../../support/harness.js';
import { press } from '../../support/input.js';

afterEach(() => resetMouse());

describe('caption-delay', () => {
  it('is a number of either sign, and 0 for anything else', async () => {
    const element = await player();
    const read = (text) => (element.setAttribute('caption-delay', text), element.captionDelay);
    expect(['-250', '+1.5', 'soon', '', 'Infinity'].map(read)).to.eql([-250, 1.5, 0, 0, 0]);
    element.captionDelay = -100;
    element.captionDelay = NaN;
    expect(element.getAttribute('caption-delay')).to.equal('-100');
  });

  it('moves what shows and activeCues at once, but not the cues or the chapters', async () => {
    const [element] = await withTrack(track(VTT) + track(VTT, 'kind="chapters"'));
    const [subtitles, chapters] = element.textTracks;
    await until(() => chapters.cues.length);
    await seekTo(element, 1200);
    for (const [delay, text] of [
      [600, 'Déjà vu,\nça alors'],
      [-500, 'Fin'],
      [0, '42'],
    ]) {
      element.captionDelay = delay;
      await untilShown(element, [text]);
      expect([subtitles.activeCues[0].getCueAsHTML().textContent, chapters.activeCues[0].text]).to.eql([text, '42']);
    }
    expect([...subtitles.cues].map(({ startTime }) => startTime)).to.eql([0.2, 1, 1.6]);
  });

  it('holds in playback for a cue that a script adds later, and for its pause', async () => {
    const element = await loaded('clip.mp4', 'muted caption-delay="400"');
    const added = element.addTextTrack('captions');
    await element.showCaptions(added);
    const cue = Object.assign(new VTTCue(0.1, 0.4, 'Late'), { pauseOnExit: true });
    added.addCue(cue);
    const entered = once(cue, 'enter').then(() => element.tell());
    await Promise.all([once(element, 'pause'), element.play()]);
    expect([(await entered) >= 499, element.tell()]).to.eql([true, 800]);
  });

  for (const [file, position, delay, text] of [
    ['tracks.mkv', 1000, -79_000, 'Spät'],
    ['tracks.mp4', 61_000, 60_000, 'Eins, zwei'],
  ]) {
    it(`has the subtitles in ${file} read where they are due`, async () => {
      const element = await loaded(file, `controls start-position="${position}"`);
      await element.showCaptions(await trackWith(element, { language: 'de' }));
      await until(() => [...element.textTracks].some(({ kind, cues }) => kind === 'subtitles' && cues?.length));
      expect(shownText(element)).not.to.include(text);
      element.captionDelay = delay;
      await untilShown(element, [text]);
    });
  }

  it('is set by G and H, and in the menu, which stays open', async () => {
    const [element] = await withTrack(track(VTT), 'clip.mp4', 'controls width="600"');
    part(element, 'play-button').focus();
    await press('h', 'h', 'h', 'g');
    expect(element.captionDelay).to.equal(200);
    await until(async () => (await textOf(element, 'feedback')) === 'Caption delay +0.2s');
    await chooseInMenu(element, 'Caption delay +0.2s', '-1s', '+0.1s');
    expect([element.captionDelay, menuRows(element)[0]]).to.eql([-700, 'Caption delay -0.7s']);
    await until(() => element.shadowRoot.querySelector('[role=status].announcement').textContent.includes('-0.7s'));
    await chooseInMenu(element, 'Reset');
    expect(element.captionDelay).to.equal(0);
  });
});
