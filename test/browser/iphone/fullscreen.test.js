import { expect } from '@open-wc/testing';
import { describeOnPhone, phone, tap } from '../../support/phone.js';
import { shownText, track, trackWith, untilShown } from '../../support/captions.js';
import { loaded, media, once, part, until } from '../../support/harness.js';
import { click } from '../../support/input.js';

const vtt = (text, settings = '') => `WEBVTT\n\n00:00.000 --> 00:02.000 ${settings}\n${text}\n`;
const TRACKS = [
  track(vtt('Hello', 'line:10% position:12.5% size:25% align:left'), 'kind="captions" label="en" srclang="en" default'),
  track(vtt('Hallo'), 'label="de" srclang="de"'),
  track(vtt('Opening'), 'kind="chapters"'),
].join('');

const textsInFullscreen = () => phone.cuesInFullscreen.map(({ text }) => text);
const untilInFullscreen = (...texts) => until(() => `${textsInFullscreen()}` === `${texts}`);
const modesOf = (element) => [...element.textTracks].map(({ mode }) => mode);

async function enterFullscreen(element) {
  const begun = once(element.mediaElement, 'webkitbeginfullscreen');
  await tap(() => element.mediaElement.webkitEnterFullscreen());
  await begun;
}

async function inFullscreen() {
  const element = await loaded('clip.mp4', '', TRACKS);
  await untilShown(element, ['Hello']);
  await enterFullscreen(element);
  await untilInFullscreen('Hello');
  return element;
}

describeOnPhone('full screen on a simulated iPhone', () => {
  for (const file of ['clip.mp4', 'ac3.mkv']) {
    it(`is the system’s, with the chosen captions on the <video>’s own tracks, for ${file}`, async () => {
      const element = await loaded(file, 'controls width="640"', TRACKS);
      await untilShown(element, ['Hello']);
      await click(part(element, 'fullscreen-button'));
      expect(phone.fullscreenVideo).to.equal(element.mediaElement);
      await untilInFullscreen('Hello');

      const own = [...element.mediaElement.textTracks];
      expect(own.map(({ kind, label, language, mode }) => [kind, label, language, mode])).to.eql([
        ['captions', 'en', 'en', 'showing'],
        ['subtitles', 'de', 'de', 'disabled'],
      ]);
      const settings = { line: 10, snapToLines: false, position: 12.5, size: 25, align: 'left' };
      expect(phone.cuesInFullscreen[0]).to.include(settings);
      expect([modesOf(element), shownText(element)]).to.eql([['showing', 'disabled', 'hidden'], []]);
    });
  }

  it('leaves nothing on the <video> at its end, so that no caption shows twice', async () => {
    const element = await inFullscreen();
    phone.leaveFullscreen();
    expect([element.mediaElement.textTracks.length, shownText(element)]).to.eql([0, ['Hello']]);
    await enterFullscreen(element);
    await untilInFullscreen('Hello');
    expect(element.mediaElement.textTracks).to.have.length(2);
  });

  it('follows cues that are added, changed and removed, and the page’s choice', async () => {
    const [english, german] = (await inFullscreen()).textTracks;
    const [first] = english.cues;
    english.addCue(new VTTCue(0, 1, 'Later'));
    await untilInFullscreen('Hello', 'Later');
    english.cues[1].text = 'Changed';
    english.removeCue(first);
    await untilInFullscreen('Changed');
    english.mode = 'disabled';
    german.mode = 'showing';
    await untilInFullscreen('Hallo');
  });

  it('follows caption-delay', async () => {
    const element = await inFullscreen();
    element.captionDelay = 500;
    await untilInFullscreen();
    const timesOf = ({ textTracks }) => [textTracks[0].cues[0].startTime, textTracks[0].cues[0].endTime];
    expect([element, element.mediaElement].map(timesOf)).to.eql([
      [0, 2],
      [0.5, 2.5],
    ]);
    element.captionDelay = -500;
    await untilInFullscreen('Hello');
    expect(timesOf(element.mediaElement)).to.eql([0, 1.5]);
  });

  it('takes over what the viewer chooses in the system’s menu', async () => {
    const element = await inFullscreen();
    phone.chooseCaptions('de');
    await untilInFullscreen('Hallo');
    expect(modesOf(element)).to.eql(['disabled', 'showing', 'hidden']);
    phone.chooseCaptions(null);
    await until(() => element.textTracks[1].mode === 'disabled');
    expect(modesOf(element)).to.eql(['disabled', 'disabled', 'hidden']);
    phone.chooseCaptions('en');
    phone.leaveFullscreen();
    await untilShown(element, ['Hello']);
  });

  it('shows a stream’s forced track while no other is on, and keeps it out of the menu', async () => {
    const element = await loaded('text.m3u8');
    await trackWith(element, { label: 'Deutsch' });
    await enterFullscreen(element);
    await untilInFullscreen('<i>Bahnhof</i> &amp; Gleis');
    expect(phone.captionMenu.map(({ label }) => label)).to.have.members(['English', 'Deutsch', 'Television']);
    phone.chooseCaptions(null);
    await untilInFullscreen('Sign');
    phone.chooseCaptions(null);
    await untilInFullscreen('Sign');
    phone.chooseCaptions('English');
    await untilInFullscreen('From the stream');
  });

  it('shows a first track that comes while it is open', async () => {
    const element = await loaded('clip.mp4');
    await enterFullscreen(element);
    const added = element.addTextTrack('captions');
    added.addCue(new VTTCue(0, 1, 'Late'));
    added.mode = 'showing';
    await untilInFullscreen('Late');
    expect(phone.captionMenu).to.have.length(1);
  });

  it('keeps the captions across a load, and ends while the <video> is out of the player', async () => {
    const element = await inFullscreen();
    await element.load(media('clip.webm'));
    await untilInFullscreen('Hello');
    const loading = element.load(media('clip.mp4'));
    phone.leaveFullscreen();
    await loading;
    await untilShown(element, ['Hello']);
    expect(element.mediaElement.textTracks).to.have.length(0);
  });
});
