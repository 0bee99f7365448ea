import { expect, fixture } from '@open-wc/testing';
import { shownText, track, untilShown, VTT } from '../../support/captions.js';
import { loaded, media, once, player, seekTo, until } from '../../support/harness.js';

const describeTrack = ({ kind, label, language, mode, cues }) => [kind, label, language, mode, cues.length];

/** Plays a short cue, one without length and one that pauses, and gives their events. */
async function eventsOfCues(element) {
  const added = element.addTextTrack('metadata');
  const events = [];
  for (const [start, end, text] of [
    [0.1, 0.2, 'short'],
    [0.3, 0.3, 'point'],
    [0.4, 0.5, 'last'],
  ]) {
    const cue = Object.assign(new VTTCue(start, end, text), { pauseOnExit: text === 'last' });
    for (const type of ['enter', 'exit']) cue.addEventListener(type, () => events.push(`${type} ${text}`));
    added.addCue(cue);
  }
  await element.play();
  await once(element, 'pause');
  await until(() => events.includes('exit last'));
  return { events, hasEnded: element.currentTime > 1.9 };
}

describe('addTextTrack', () => {
  it('gives the track that <video> gives, and refuses the same kinds', async () => {
    const [element, video] = [await player(), document.createElement('video')];
    for (const args of [['captions', 'English', 'en'], ['metadata']]) {
      const announced = once(element.textTracks, 'addtrack');
      const added = element.addTextTrack(...args);
      expect(describeTrack(added)).to.eql(describeTrack(video.addTextTrack(...args)));
      expect((await announced).track).to.equal(added);
    }
    expect(() => element.addTextTrack('nonsense')).to.throw(TypeError);
    expect(element.textTracks).to.have.length(2);
  });

  for (const file of ['clip.mp4', 'tone.aiff']) {
    it(`shows cues as they are added and removed, on ${file}`, async () => {
      const element = await loaded(file);
      const added = element.addTextTrack('subtitles');
      const first = new VTTCue(0, 0.2, 'First');
      added.addCue(first);
      added.mode = 'showing';
      await untilShown(element, ['First']);
      added.addCue(new VTTCue(0, 0.5, 'Second'));
      await untilShown(element, ['First', 'Second']);
      added.removeCue(first);
      await untilShown(element, ['Second']);
      await seekTo(element, 600);
      expect([shownText(element), added.activeCues.length]).to.eql([[], 0]);
    });
  }

  it('lasts across loads, after the <track> children, and is the viewer’s to turn on', async () => {
    const element = await player();
    const added = element.addTextTrack('captions');
    added.addCue(new VTTCue(0, 1, 'Kept'));
    element.insertAdjacentHTML('beforeend', track(VTT, 'kind="chapters"'));
    await element.load(media('clip.mp4'));
    await element.load(media('clip.webm'));
    await until(() => element.can('captions'));
    expect([...element.textTracks]).to.eql([element.querySelector('track').track, added]);
    element.toggleCaptions();
    expect(shownText(element)).to.eql(['Kept']);
  });

  it('fires the events that <video> fires, and pauses on exit', async () => {
    const element = await loaded('clip.mp4', 'muted');
    element.addTextTrack('captions');
    await until(() => element.can('captions'));
    const video = await fixture(`<video muted src="${media('clip.mp4')}"></video>`);
    const [ours, browsers] = await Promise.all([element, video].map(eventsOfCues));
    expect(ours).to.eql(browsers);
    expect([ours.events.length, ours.hasEnded]).to.eql([6, false]);
  });
});
