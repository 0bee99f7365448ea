import { expect } from '@open-wc/testing';
import { placeOfCue, trackWith, untilShown } from '../../support/captions.js';
import { useFfmpeg } from '../../support/ffmpeg.js';
import { menuItem } from '../../support/controls.js';
import {
  fileOf,
  frameOnScreen,
  hasSound,
  loaded,
  media,
  newTag,
  next,
  once,
  part,
  player,
  playPast,
  record,
  requestsFor,
  seekTo,
  setFaults,
  troubleIn,
  until,
} from '../../support/harness.js';
import { listenForTones } from '../../support/tones.js';

const cuesOf = ({ cues }) =>
  [...cues].map(({ startTime, endTime, text }) => [Math.round(startTime), Math.round(endTime), text]);

async function audioOf(element) {
  while (!element.getChoices('audio')) await next(element, 'choiceschange');
  return element.getChoices('audio');
}

/** The backend has then picked its track and shown a frame, and has yet to be handed to the player. */
const untilNextBackendSeeks = ({ shadowRoot }) =>
  new Promise((resolve) => shadowRoot.addEventListener('seeking', resolve, { capture: true, once: true }));

describe('the tracks inside a file', () => {
  useFfmpeg();

  for (const [file, backend, second] of [
    ['tracks.mkv', '', 'Comentario (Spanish)'],
    ['tracks.mp4', '', 'Spanish'],
    ['tracks.mkv', 'ffmpeg', 'Comentario (Spanish)'],
  ]) {
    it(`offers the languages of ${file} ${backend}, and changes them at the same position`, async () => {
      const element = await loaded(file, `backend="${backend}" start-position="40000"`);
      const { options, selected } = await audioOf(element);
      expect([element.activeBackend, options.map(({ label }) => label), selected]).to.eql([
        backend || 'native',
        ['German', second],
        '0',
      ]);
      const untilTone = listenForTones(element);
      await element.play();
      await untilTone(440);
      const log = record(element);
      for (const [id, hertz] of [
        ['1', 660],
        ['0', 440],
      ]) {
        const from = element.tell();
        element.getChoices('audio').select(id);
        expect(element.getChoices('audio').selected).to.equal(id);
        await next(element, 'seeked');
        expect(element.tell()).to.be.within(from - 50, from + 1000);
        await untilTone(hertz);
      }
      expect([log, element.getChoices('audio').selected]).to.eql([[], '0']);
    });

    it(`follows a play() that comes while ${file} ${backend} changes its language`, async () => {
      const element = await loaded(file, `backend="${backend}" start-position="40000"`);
      (await audioOf(element)).select('1');
      const log = record(element);
      await untilNextBackendSeeks(element);
      element.play();
      await next(element, 'seeked');
      expect(log).to.eql(['statechanged:playing', 'play']);
      await until(() => element.tell() > 40_200);
    });

    it(`plays the last of the languages that are chosen in quick succession in ${file} ${backend}`, async () => {
      const element = await loaded(file, `backend="${backend}" start-position="40000"`);
      const audio = await audioOf(element);
      const untilTone = listenForTones(element);
      audio.select('1');
      audio.select('0');
      await untilNextBackendSeeks(element);
      element.getChoices('audio').select('1');
      await element.play();
      await untilTone(660);
      expect(element.getChoices('audio').selected).to.equal('1');
    });

    it(`offers the subtitles and chapters of ${file} ${backend}`, async () => {
      const element = await loaded(file, `backend="${backend}"`);
      await audioOf(element);
      const chapters = await trackWith(element, { kind: 'chapters' });
      expect(cuesOf(chapters)).to.eql([
        [0, 30, 'Q&amp;A &lt;1>'],
        [30, 90, 'Ende'],
      ]);
      const german = await trackWith(element, { kind: 'subtitles', language: 'de', label: 'German', mode: 'disabled' });
      german.mode = 'showing';
      await seekTo(element, 1000);
      await untilShown(element, ['Eins, zwei']);
      expect([...german.cues].map(({ text }) => text)).to.eql(['<i>Eins</i>, zwei']);
      // This cue began in an earlier stretch.
      await seekTo(element, 82_000);
      await untilShown(element, ['Spät']);
      element.getChoices('audio').select('1');
      await next(element, 'seeked');
      await untilShown(element, ['Spät']);
      expect([element.state, frameOnScreen(element)]).to.satisfy(
        ([state, frame]) => state === 'stopped' && Math.abs(frame - 163.5) < 1,
      );
    });
  }

  it('plays the chosen language although a request fails at the switch', async () => {
    const tag = newTag();
    const element = await player();
    await element.load(media('tracks.mp4', { tag }));
    const audio = await audioOf(element);
    await trackWith(element, { kind: 'chapters' });
    const untilTone = listenForTones(element);
    await setFaults(tag, { status: 503, first: (await requestsFor(tag)).length + 1 });
    audio.select('1');
    await next(element, 'seeked');
    expect(element.getChoices('audio')?.selected).to.equal('1');
    await element.play();
    await untilTone(660);
  });

  it('places WebVTT and ASS from Matroska', async () => {
    const element = await loaded('tracks.mkv', 'width="400" start-position="1000"');
    element.preferences = { captionPlain: true };
    for (const language of ['fr', 'es']) (await trackWith(element, { language })).mode = 'showing';
    await untilShown(element, ['Un', 'Uno,dos']);
    expect([placeOfCue(element, 'Un').split(' ')[0], placeOfCue(element, 'Uno,dos')]).to.eql(['top', 'top right']);
  });

  it('finds subtitles in a Matroska file with no index', async () => {
    const bytes = new Uint8Array(await (await fileOf('tracks.mkv')).arrayBuffer());
    // The seek head then points to no index.
    bytes[new TextDecoder('latin1').decode(bytes).indexOf('\x1cS\xbbk') + 3]++;
    const element = await loaded(new File([bytes], 'film.mkv'), 'start-position="75000"');
    const german = await trackWith(element, { language: 'de' });
    german.mode = 'showing';
    await untilShown(element, ['Spät']);
    // An earlier cue might still show, so the file is then read back to its start.
    await until(() => german.cues.length === 2);
    expect([...german.cues].map(({ text }) => text)).to.eql(['<i>Eins</i>, zwei', 'Spät']);
  });

  it('reads of an MP4 nothing until it has a bar, and of its subtitles nothing until they are on', async () => {
    const tag = newTag();
    const reads = async () => (await requestsFor(tag)).filter(({ mode }) => mode === 'empty').map(({ range }) => range);
    const element = await loaded(media('tracks.mp4', { tag }), 'width="600"');
    await playPast(element, 100);
    // In Firefox the header is read for its edit list.
    if (!navigator.userAgent.includes('Firefox')) expect(await reads()).to.eql([]);
    element.controls = true;
    await until(() => part(element, 'captions-button'));
    part(element, 'settings-button').click();
    await until(() => /Audio[^]*Chapters/.test(part(element, 'menu')?.textContent));
    menuItem(element, 'Chapters').click();
    await until(() => menuItem(element, 'Ende'));
    // The header, and the title of the second chapter.
    expect((await reads()).length).to.be.within(1, 2);
  });

  it('begins with the tracks that a file calls its defaults, and finds a backend for another', async () => {
    const element = await loaded('tracks-second.mkv', 'loop');
    const log = record(element);
    const untilTone = listenForTones(element);
    expect([element.activeBackend, element.getChoices('audio').selected]).to.satisfy(
      ([backend, id]) => backend !== 'ffmpeg' && id === '1',
    );
    await element.play();
    await Promise.all([untilTone(660), untilShown(element, ['Eins, zwei'])]);
    element.getChoices('audio').select('0');
    await untilTone(440);
    expect([element.activeBackend, troubleIn(log)]).to.eql(['ffmpeg', []]);
  });
});

describe('without the ffmpeg backend', () => {
  for (const file of ['dts.mkv', 'ac3-tracks-at-end.mkv']) {
    it(`the sound of ${file} plays`, async () => {
      const element = await player('loop');
      const log = record(element);
      await element.load(media(file));
      const untilTone = listenForTones(element);
      await element.play();
      await untilTone(440);
      expect([element.activeBackend, element.videoWidth, hasSound(element), troubleIn(log)]).to.eql([
        'remux',
        320,
        true,
        [],
      ]);
    });
  }

  it('a language that cannot be decoded is named, and the other plays on', async () => {
    const element = await loaded('tracks-second.mkv');
    const warned = once(element, 'media-warning');
    element.getChoices('audio').select('0');
    expect((await warned).message).to.match(/"German" needs .*ffmpeg.*"Spanish" plays/);
    await next(element, 'seeked');
    expect([element.getChoices('audio').selected, !!part(element, 'error')]).to.eql(['1', true]);
    await playPast(element, 100);
    expect(hasSound(element)).to.equal(true);
  });

  it('each format that needs it is named', async () => {
    const heads = { ...(await (await fetch(media('heads.json'))).json()), APE: '4d414320960f0000' };
    const element = await player();
    for (const [name, hex] of Object.entries(heads)) {
      await element.load(Uint8Array.from(hex.match(/../g), (pair) => parseInt(pair, 16)));
      expect(element.error.message).to.include(name).and.include('needs the ffmpeg backend');
    }
  });
});
