import { expect } from '@open-wc/testing';
import { boxOf, loaded, media, newTag, once, part, record, requestsFor, seekTo, until } from '../support/harness.js';
import { click, press } from '../support/input.js';

const SRT =
  '1\n00:00:00,200 --> 00:00:00,800\nDéjà vu,\nça alors\n\n2\n00:00:01,000 --> 00:00:01,500\n42\n\n3\n00:00:01,600 --> 00:00:01,900\n<i>Fin</i>\n';
const VTT = `WEBVTT\n\nNOTE not a cue\n\n${SRT.replace(/,(\d)/g, '.$1')}`;
const CUES = [
  [0.2, 0.8, 'Déjà vu,\nça alors'],
  [1, 1.5, '42'],
  [1.6, 1.9, '<i>Fin</i>'],
];

const urlOf = (content) => URL.createObjectURL(new Blob([content]));
const track = (content, attributes = 'default srclang="fr"') => `<track src="${urlOf(content)}" ${attributes}>`;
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
const shownText = (element) =>
  [...element.shadowRoot.querySelectorAll('[part=cue]')].map(({ textContent }) => textContent);

async function withTrack(markup, file = 'clip.mp4', attributes = 'controls') {
  const element = await loaded(file, attributes);
  const log = record(element);
  element.insertAdjacentHTML('beforeend', markup);
  await until(() => element.textTracks[0]?.cues?.length);
  return [element, log];
}

const cuesOf = (element) =>
  [...element.textTracks[0].cues].map(({ startTime, endTime, text }) => [startTime, endTime, text]);

describe('caption files', () => {
  const VARIANTS = {
    SRT,
    WebVTT: VTT,
    'a byte-order mark': `\ufeff${VTT}`,
    'UTF-16, little-endian': utf16(`\ufeff${SRT}`, true),
    'UTF-16, big-endian': utf16(`\ufeff${VTT}`, false),
    'UTF-16 with no mark': utf16(SRT, true),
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

  const LEGACY = [
    ['ru', '\xcf\xf0\xe8\xe2\xe5\xf2', 'Привет'],
    ['pl-PL', '\xa3\xf3d\x9f', 'Łódź'],
    ['ja', '\x93\xfa\x96\x7b', '日本'],
  ];
  for (const [language, bytes, text] of LEGACY) {
    it(`lets srclang="${language}" settle the code page`, async () => {
      const [element] = await withTrack(
        track(latin(`1\n00:00:00,000 --> 00:00:01,000\n${bytes}`), `default srclang="${language}"`),
      );
      expect(cuesOf(element)).to.eql([[0, 1, text]]);
    });
  }

  const BROKEN = {
    'HTTP 404': () => `<track default src="${media('missing.vtt')}">`,
    'HTML page': () => `<track default src="${media('login')}">`,
    empty: () => track(''),
    'neither WebVTT nor SRT': () => track('Dear diary'),
    'line 7': () => track(SRT.replace('00:00:01,500', 'soon')),
    'set srclang': () => track(latin(SRT), 'default'),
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
    for (const text of ['42', 'Deutsch']) {
      await click(part(element, 'settings-button'));
      await until(() => part(element, 'menu'));
      await click(
        [...part(element, 'menu').querySelectorAll('button')].find((item) => item.textContent.includes(text)),
      );
    }
    await until(() => shownText(element)[0] === 'Zwei');
    expect(element.tell()).to.equal(1000);
  });

  it('do not change a box that must not change', async () => {
    const [element] = await withTrack(track(VTT), 'tone.mp3', 'controls no-autoresize');
    expect(boxOf(element)).to.eql([300, 150]);
  });
});
