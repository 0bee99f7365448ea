import { expect } from '@open-wc/testing';
import { SRT, VTT, shownText, track, withTrack } from '../../support/captions.js';
import { chooseInMenu, menuItem } from '../../support/controls.js';
import { click } from '../../support/input.js';
import {
  loaded,
  media,
  newTag,
  nextFrame,
  once,
  part,
  requestsFor,
  record,
  setFaults,
  troubleIn,
  until,
} from '../../support/harness.js';

const CUES = [
  [0.2, 0.8, 'Déjà vu,\nça alors'],
  [1, 1.5, '42'],
  [1.6, 1.9, '<i>Fin</i>'],
];

const latin = (text) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));
const utf16 = (text, littleEndian) =>
  latin(
    [...text]
      .map((letter) => {
        const bytes = [letter.charCodeAt(0) >> 8, letter.charCodeAt(0) & 255];
        return String.fromCharCode(...(littleEndian ? bytes.reverse() : bytes));
      })
      .join(''),
  );

const cuesOf = (element) =>
  [...element.textTracks[0].cues].map(({ startTime, endTime, text }) => [startTime, endTime, text]);

describe('caption files', () => {
  const VARIANTS = {
    SRT,
    WebVTT: VTT,
    'a byte-order mark': `\ufeff${VTT}`,
    'UTF-16, little-endian': utf16(`\ufeff${SRT}`, true),
    'UTF-16, big-endian': utf16(`\ufeff${VTT}`, false),

    'Windows-1252': latin(SRT),
    CRLF: SRT.replaceAll('\n', '\r\n'),
    'CR alone': VTT.replaceAll('\n', '\r'),
    'a doubled CR': SRT.replaceAll('\n', '\r\r\n'),
    'SRT with points': SRT.replace(/,(\d)/g, '.$1'),
    'WebVTT with commas': `WEBVTT\n\n${SRT}`,
    'no numbers': SRT.replace(/^\d\n/gm, ''),
    'stray blank lines': `\n\n${SRT.replaceAll('\n', '\n \n')}`,
    'no blank lines': SRT.replaceAll('\n\n', '\n').trim(),
    'short hours and fractions, and tight arrows': SRT.replace(/00:00:(\d\d),(\d)00/g, '0:00:$1,$2').replaceAll(
      ' --> ',
      '-->',
    ),
    'WebVTT with a blank line after each timing': VTT.replace(/(-->.*)\n/g, '$1\n\n'),
  };
  for (const [name, content] of Object.entries(VARIANTS)) {
    it(`gives the same cues for ${name}`, async () => {
      const [element, log] = await withTrack(track(content));
      expect([cuesOf(element), log]).to.eql([CUES, []]);
    });
  }

  const LEGACY = {
    'windows-1251': 'Привет, как у тебя дела? Мы давно не виделись.',
    'koi8-r': 'Привет, как у тебя дела? Мы давно не виделись.',
    'windows-1250': 'Nie wiem, czy się jeszcze spotkamy, ale będę czekać na ciebie w Łodzi. Śpij dobrze.',
    'windows-1253': 'Καλημέρα, τι κάνεις; Δεν σε έχω δει από το καλοκαίρι.',
  };
  for (const [encoding, text] of Object.entries(LEGACY)) {
    it(`reads ${encoding} with no srclang`, async () => {
      const letters = new TextDecoder(encoding).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
      const file = `1\n00:00:00,000 --> 00:00:01,000\n${text}\n\n`.repeat(5);
      const [element, log] = await withTrack(
        track(
          Uint8Array.from(file, (letter) => letters.indexOf(letter)),
          'default',
        ),
      );
      expect([cuesOf(element)[0], log]).to.eql([[0, 1, text], []]);
    });
  }

  for (const [language, encoding, text] of [
    ['th-TH', 'windows-874', 'สวัสดีครับ วันนี้อากาศดีมาก'],
    ['fr', 'koi8-r', LEGACY['koi8-r']],
  ]) {
    it(`reads ${encoding} with srclang="${language}"`, async () => {
      const letters = new TextDecoder(encoding).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
      const bytes = Uint8Array.from(`00:00:00,000 --> 00:00:01,000\n${text}\n`, (letter) => letters.indexOf(letter));
      const [element] = await withTrack(track(bytes, `default srclang="${language}"`));
      expect(cuesOf(element)).to.eql([[0, 1, text]]);
    });
  }

  it('loses only the bad byte of an SRT in UTF-8', async () => {
    const file = new Blob([SRT.repeat(5), '00:00:09,000 --> 00:00:10,000\ncaf', Uint8Array.of(0xe9), '\n']);
    const [element] = await withTrack(track(file));
    await until(() => cuesOf(element).length === 16);
    expect([cuesOf(element)[0], cuesOf(element).at(-1)]).to.eql([CUES[0], [9, 10, 'caf\ufffd']]);
  });

  for (const text of ['Grüße', 'Déjà vu, ça alors', 'Привет', '你好']) {
    it(`loses only the bad byte beside "${text}"`, async () => {
      const file = new Blob([`00:00:00,000 --> 00:00:01,000\n${text} `, Uint8Array.of(0x92), 's\n']);
      const [element] = await withTrack(track(file, 'default'));
      expect(cuesOf(element)).to.eql([[0, 1, `${text} \ufffds`]]);
    });
  }

  for (const [occasion, status, act] of [
    ['with the next load', 404, (element) => element.load()],
    ['when it is turned off and on', 503, (element) => element.toggleCaptions() && element.toggleCaptions()],
    ['when it is turned on again', 404, (element) => element.toggleCaptions()],
    ['when playback goes on after an outage', 503, (element) => element.play()],
  ]) {
    it(`asks again for a file that failed, ${occasion}`, async () => {
      const tag = newTag();
      await setFaults(tag, { status });
      const element = await loaded('long.mp4');
      const log = record(element);
      element.innerHTML = `<track default src="${media('subtitles.vtt', { tag })}">`;
      await once(element, 'media-warning');
      await setFaults(tag);
      await Promise.all([once(element.firstChild, 'load'), act(element)]);
      expect([element.textTracks[0].cues.length > 0, troubleIn(log)]).to.eql([true, ['warning:captions']]);
    });
  }

  it('asks again every 5 s of playback after a server error, and no sooner', async () => {
    const tag = newTag();
    const element = await loaded('long.mp4');
    await element.play();
    await once(element, 'timeupdate');
    await setFaults(tag, { status: 503 });
    element.innerHTML = `<track default src="${media('subtitles.vtt', { tag })}">`;
    await once(element, 'media-warning');
    await setFaults(tag);
    await once(element, 'timeupdate');
    expect([element.firstChild.readyState, (await requestsFor(tag)).length]).to.eql([HTMLTrackElement.ERROR, 1]);
    const now = performance.now.bind(performance);
    performance.now = () => now() + 5000;
    await once(element, 'timeupdate');
    delete performance.now;
    expect(element.firstChild.readyState).to.equal(HTMLTrackElement.LOADING);
    await once(element.firstChild, 'load');
  });

  it('shows a track that has failed for good as off, until the menu brings it back', async () => {
    const tag = newTag();
    await setFaults(tag, { status: 404 });
    const element = await loaded('long.mp4', 'controls width="640"');
    element.innerHTML = `<track default label="Ours" src="${media('subtitles.vtt', { tag })}">`;
    // Firefox may tell of the track's mode only after the failure, and the file is then requested once more.
    await Promise.all([once(element, 'media-warning'), once(element.textTracks, 'change')]);
    await nextFrame();
    const isPressed = () => part(element, 'captions-button')?.getAttribute('aria-pressed');
    await until(() => isPressed() === 'false');
    expect([element.textTracks[0].mode, element.preferences.captionLanguage]).to.eql(['showing', undefined]);
    await setFaults(tag);
    await chooseInMenu(element, 'Captions');
    await Promise.all([once(element.firstChild, 'load'), click(menuItem(element, 'Ours'))]);
    await until(() => isPressed() === 'true');
  });

  const BROKEN = {
    'HTTP 404': () => `<track default src="${media('missing.vtt')}">`,
    'HTML page': () => `<track default src="${media('login')}">`,
    empty: () => track(''),
    'neither WebVTT nor SRT': () => track('Dear diary'),
    'line 7': () => track(SRT.replace('00:00:01,500', 'soon')),
    'limit of 16 MiB': () => `<track default src="${media('endless.vtt', { endless: '' })}">`,
  };
  for (const [cause, markup] of Object.entries(BROKEN)) {
    it(`warns "${cause}", and playback goes on`, async () => {
      const element = await loaded('long.mp4');
      await element.play();
      element.innerHTML = markup();
      const { kind, message } = await once(element, 'media-warning');
      expect([kind, element.state]).to.eql(['captions', 'playing']);
      expect(message).to.contain(cause);
    });
  }

  for (const header of ['', 'WEBVTT\n\n']) {
    it(`never runs the markup of ${header ? 'WebVTT' : 'SRT'}`, async () => {
      const text = '<b onclick="x()">bold</b> <img src=x onerror="x()"><script>x()</script><a href="/">link</a>';
      const [element] = await withTrack(track(`${header}00:00:00.000 --> 00:00:01.000\n${text}`));
      const elements = [...part(element, 'cue').querySelectorAll('*')];
      expect(elements.filter((node) => node.localName !== 'b' || node.attributes.length)).to.eql([]);
      expect(part(element, 'cue').textContent).to.contain('link');
    });
  }

  it('keeps a less-than sign in SRT as text', async () => {
    const [element] = await withTrack(
      track('00:00:00,000 --> 00:00:01,000\n{\\an8}<font color="red">a < b</font> & I <3 you'),
    );
    expect(shownText(element)).to.eql(['a < b & I <3 you']);
  });
});
