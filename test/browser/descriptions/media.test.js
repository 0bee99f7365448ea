import { expect, fixture } from '@open-wc/testing';
import '../../../dist/controls.js';
import { useFfmpeg } from '../../support/ffmpeg.js';
import { frameOnScreen, loaded, media, next, record, settled, troubleIn, until } from '../../support/harness.js';
import { listenForTones } from '../../support/tones.js';
import { descriptionsIn, liveRegionOf, speech, useSpeech } from '../../support/speech.js';
import { SUBJECTS } from '../../support/subjects.js';

const TRACK = descriptionsIn('en', '00:00.100 --> 00:00.420\nA test card.');
const hasCues = (element) => until(() => element.textTracks[0]?.cues?.length);
const isDescribed = (element) => element.getChoices('audio')?.selected === '1';

it('reaches the viewer with the browser’s own speech engine, whether or not that has a voice', async () => {
  const element = await loaded('clip.mp4', 'descriptions', TRACK);
  await hasCues(element);
  await element.play();
  await until(() => liveRegionOf(element).textContent === 'A test card.' || speechSynthesis.speaking);
  await until(() => element.tell() > 500);
  element.descriptions = false;
  expect([liveRegionOf(element), element.textTracks[0].mode]).to.eql([null, 'disabled']);
});

describe('descriptions on real media', () => {
  useFfmpeg();
  useSpeech();

  for (const [backend, file] of [...Object.entries(SUBJECTS), ['element', 'clip.mp4']]) {
    it(`waits on the frame at the cue’s end on ${backend}`, async () => {
      const slotted = backend === 'element' ? `<video slot="media" src="${media(file)}"></video>` : '';
      const element = slotted
        ? await fixture(`<media-ctrl descriptions>${slotted}${TRACK}</media-ctrl>`)
        : await loaded(file, `descriptions backend="${backend}"`, TRACK);
      await hasCues(element);
      await element.play();
      await until(() => element.tell() === 420);
      await settled(element);
      if (element.videoWidth && backend !== 'image') await until(() => frameOnScreen(element) === 10);
      expect([element.activeBackend, element.tell(), element.state]).to.eql([backend, 420, 'playing']);
      expect([speech.texts, element.volume]).to.eql([['A test card.'], 1]);
      if (element.mediaElement) expect(element.mediaElement.volume).to.be.closeTo(0.25, 0.001);
      speech.finish();
      await until(() => element.tell() > 470);
      expect(element.volume).to.equal(1);
      if (element.mediaElement) expect(element.mediaElement.volume).to.equal(1);
    });
  }

  it('speaks in the next item of a playlist, from that item’s track', async () => {
    const item = (text) =>
      `<a href="${media('clip.mp4')}?${text}">${descriptionsIn('en', `00:00.000 --> 00:00.100\n${text}`)}</a>`;
    const box = await fixture(`<div><media-ctrl id="film" descriptions></media-ctrl>
      <media-ctrl-playlist for="film">${item('One.')}${item('Two.')}</media-ctrl-playlist></div>`);
    const element = box.firstElementChild;
    await until(() => element.playlist && element.readyState);
    await element.play();
    await until(() => speech.queue.length);
    element.playlist.next();
    await until(() => speech.all.length === 2);
    expect([speech.texts, speech.queue.length]).to.eql([['One.', 'Two.'], 1]);
  });

  for (const [file, backend] of [
    ['described.m3u8', ''],
    ['described.mpd', ''],
    ['described-dvb.mpd', ''],
    ['described.mkv', ''],
    ['described.mp4', ''],
    ['described.mkv', 'ffmpeg'],
  ]) {
    it(`plays the described track of ${file} ${backend} in place of the cues, and goes back`, async () => {
      const element = await loaded(file, `descriptions loop backend="${backend}"`, TRACK);
      const log = record(element);
      await until(() => isDescribed(element) && element.mediaElement);
      const untilTone = listenForTones(element);
      await element.play();
      await untilTone(880);
      expect(speech.all).to.eql([]);
      element.descriptions = false;
      await untilTone(440);
      expect(troubleIn(log)).to.eql([]);
    });
  }

  it('offers a described track without cues, and leaves the viewer’s own choice of audio alone', async () => {
    const element = await loaded('described.m3u8');
    expect([element.can('descriptions'), isDescribed(element)]).to.eql([true, false]);
    element.descriptions = true;
    await until(() => isDescribed(element));
    element.getChoices('audio').select('0');
    await next(element, 'choiceschange');
    expect(isDescribed(element)).to.equal(false);
    await element.load(media('described.mkv'));
    await until(() => isDescribed(element));
    await element.load(media('choices.m3u8'));
    expect(element.can('descriptions')).to.equal(false);
  });
});
