import { expect } from '@open-wc/testing';
import { track, trackWith, untilShown, urlOf } from '../../support/captions.js';
import { fileOf, loaded, next, player, until } from '../../support/harness.js';

const KEY = 'media-ctrl:1:';
const film = () => loaded('forced.mkv', 'remember start-position="1000"');
const saying = (text, attributes) => track(`WEBVTT\n\n00:00.000 --> 01:00.000\n${text}`, attributes);

async function choose(element, label) {
  const chosen = await trackWith(element, { label });
  for (const each of element.textTracks) each.mode = each === chosen ? 'showing' : 'disabled';
  await until(() => element.preferences.captionLanguage === chosen.language && localStorage.getItem(KEY));
}

async function switchAudio(element, id) {
  await until(() => element.getChoices('audio'));
  element.getChoices('audio').select(id);
  await next(element, 'seeked');
}

beforeEach(() => localStorage.clear());
afterEach(() => localStorage.clear());

describe('forced subtitles in Matroska', () => {
  it('are marked, and follow the audio, which is not stored as a choice', async () => {
    const element = await film();
    await untilShown(element, ['Sign']);
    const labels = [...element.textTracks].map(({ label }) => label);
    expect(labels).to.eql(['Forced (English)', 'English', 'Forced (French)', 'French']);
    await switchAudio(element, '1');
    await untilShown(element, ['Panneau']);
    expect(localStorage.getItem(KEY)).to.equal(null);
  });

  it('give way to the full track, after a reload and a switch of audio too', async () => {
    const first = await film();
    await until(() => first.textTracks.length === 4);
    await choose(first, first.textTracks[1].label);
    const element = await film();
    await untilShown(element, ['Speech']);
    await switchAudio(element, '1');
    expect([...element.textTracks].map(({ mode }) => mode === 'showing')).to.eql([false, true, false, false]);
  });

  it('are not what a stored language alone brings back', async () => {
    localStorage.setItem(KEY, '{"captionLanguage":"en"}');
    await untilShown(await film(), ['Speech']);
  });
});

describe('of two tracks in one language, `remember` brings back', () => {
  const PLAIN = saying('Plain', 'kind="subtitles" srclang="en" label="English" default');

  it('the one with the same label', async () => {
    const tracks = PLAIN + saying('Door slams', 'kind="subtitles" srclang="en" label="SDH"');
    await choose(await loaded('long.mp4', 'remember', tracks), 'SDH');
    await untilShown(await loaded('long.mp4', 'remember', tracks), ['Door slams']);
  });

  it('or else the one of the same kind, also if it comes later', async () => {
    const captions = (label) => saying('Door slams', `kind="captions" srclang="en" label="${label}"`);
    await choose(await loaded('long.mp4', 'remember', PLAIN + captions('SDH')), 'SDH');
    const element = await loaded('long.mp4', 'remember', PLAIN);
    await untilShown(element, ['Plain']);
    element.insertAdjacentHTML('beforeend', captions('CC'));
    await untilShown(element, ['Door slams']);
  });
});

describe('showCaptions()', () => {
  it('turns the others off, and refuses a track that is no choice', async () => {
    const tracks = ['One', 'Two', 'Three'].map((text) => saying(text, `label="${text}"`)).join('');
    const element = await loaded('long.mp4', '', tracks + saying('Dawn', 'kind="chapters"'));
    await until(() => element.textTracks.length === 4);
    const [one, two, three, chapters] = element.textTracks;
    one.mode = two.mode = 'showing';
    await untilShown(element, ['One', 'Two']);
    expect([await element.showCaptions(three), await element.showCaptions(chapters)]).to.eql([true, false]);
    await untilShown(element, ['Three']);
    await element.showCaptions(null);
    expect([...element.textTracks].map(({ mode }) => mode)).to.eql(['disabled', 'disabled', 'disabled', 'hidden']);
  });

  for (const [name, children, stored] of [
    ['as the first track', '', '{"captionLanguage":null}'],
    ['in place of another', saying('Theirs', 'srclang="en"'), '{"captionLanguage":"en"}'],
  ]) {
    it(`shows an SRT file that is dropped, by the recipe of docs/captions.md, ${name}`, async () => {
      localStorage.setItem(KEY, stored);
      const element = await loaded('long.mp4', 'remember', children);
      await untilShown(element, children ? ['Theirs'] : []);
      const blocks = (await (await fetch('/docs/captions.md')).text()).matchAll(/```js\n(.*?)```/gs);
      new Function('player', [...blocks].find(([block]) => block.includes("'drop'"))[1])(element);
      for (const text of ['Mine', 'Better']) {
        const files = [new File([`1\n00:00:00,000 --> 00:00:09,000\n${text}\n`], `${text}.srt`)];
        element.dispatchEvent(Object.assign(new Event('drop'), { dataTransfer: { files } }));
        await untilShown(element, [text]);
      }
    });
  }
});

describe('a cue in Matroska that began long before the position shows', () => {
  it('with an index', async () => {
    await untilShown(await loaded('forced.mkv', 'start-position="45000"'), ['Sign']);
  });

  it('with none', async () => {
    const bytes = new Uint8Array(await (await fileOf('forced.mkv')).arrayBuffer());
    // The seek head then points to no index.
    bytes[new TextDecoder('latin1').decode(bytes).indexOf('\x1cS\xbbk') + 3]++;
    await untilShown(await loaded(new File([bytes], 'film.mkv'), 'start-position="45000"'), ['Sign']);
  });

  const CUES_ID = '\x1cS\xbbk';
  const DAMAGE = {
    'no index': (text) => text.indexOf(CUES_ID) + 3,
    // The id of the only `CueDuration`, before its three bytes.
    'an index that has no lengths': (text) => text.indexOf('\xb2\x83', text.lastIndexOf(CUES_ID)),
  };
  async function damaged(name) {
    const bytes = new Uint8Array(await (await fileOf('long-cue.mkv')).arrayBuffer());
    const at = DAMAGE[name](String.fromCharCode(...bytes));
    expect(at).to.be.above(3);
    bytes[at] += 2;
    return bytes;
  }

  for (const name of Object.keys(DAMAGE)) {
    it(`minutes before, with ${name}`, async () => {
      await untilShown(await loaded(new File([await damaged(name)], 'film.mkv'), 'start-position="170000"'), ['Sign']);
    });
  }

  it('or the page is warned, where a remote file with no index is too large to read for it', async () => {
    const element = await player('start-position="170000"');
    const warned = next(element, 'media-warning');
    await element.load(urlOf(new Blob([await damaged('no index'), new Uint8Array(2 ** 26)])), {
      type: 'video/x-matroska',
    });
    expect(await warned)
      .to.include({ kind: 'captions' })
      .and.property('message')
      .contains('no index');
  });
});
