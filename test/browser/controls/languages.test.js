import { expect, fixture } from '@open-wc/testing';
import '../../../dist/controls.js';
import '../../../dist/recorder.js';
import { openPage } from '../../support/frame-page.js';
import { nextFrame, part, player, until } from '../../support/harness.js';

const PLAY = {
  ar: 'تشغيل',
  'de-CH': 'Abspielen',
  'es-419': 'Reproducir',
  FR: 'Lire',
  hi: 'चलाएँ',
  id: 'Putar',
  it: 'Riproduci',
  ja: '再生',
  ko: '재생',
  pt_BR: 'Reproduzir',
  ru: 'Воспроизвести',
  tr: 'Oynat',
  vi: 'Phát',
};
const playLabel = (element) => part(element, 'play-button')?.ariaLabel;
const translated = (element) => until(() => (playLabel(element) ?? 'Play') !== 'Play').then(() => playLabel(element));

describe('labels', () => {
  it('follow the nearest lang, in every language that we have', async () => {
    const labels = [];
    for (const tag of Object.keys(PLAY)) labels.push(await player(`controls lang="${tag}"`).then(translated));
    expect(labels).to.eql(Object.values(PLAY));
  });

  it('tell the two scripts of Chinese apart', async () => {
    const settings = [];
    for (const tag of ['zh', 'zh-TW', 'zh-Hant', 'zh-Hans-HK']) {
      const element = await player(`controls lang="${tag}"`);
      await translated(element);
      settings.push(part(element, 'settings-button').ariaLabel);
    }
    expect(settings).to.eql(['设置', '設定', '設定', '设置']);
  });

  it('follow a lang that changes beyond a shadow root, and are English for one that we lack', async () => {
    const outer = await fixture('<div lang="es"><p></p></div>');
    const root = outer.firstChild.attachShadow({ mode: 'open' });
    root.innerHTML = '<div><media-ctrl controls></media-ctrl></div>';
    const element = root.querySelector('media-ctrl');
    await until(() => playLabel(element) === 'Reproducir');
    for (const tag of ['sv', 'not a tag', 'constructor']) {
      outer.lang = 'it';
      await until(() => playLabel(element) === 'Riproduci');
      outer.lang = tag;
      await until(() => playLabel(element) === 'Play');
    }
    root.firstChild.lang = 'tr';
    expect(await translated(element)).to.equal('Oynat');
  });

  it('give way to the page’s own, on the player and on a single control', async () => {
    const box = await fixture(`<p lang="fr">
      <media-ctrl id="own"></media-ctrl><media-ctrl-button for="own"></media-ctrl-button>
      <media-ctrl-button for="own" action="stop"></media-ctrl-button><media-ctrl-button for="own" action="mute"></media-ctrl-button>
    </p>`);
    const [element, ...buttons] = box.children;
    element.labels = { play: 'Hop', stop: 'Halte' };
    buttons[1].labels = { stop: 'Assez' };
    await until(() => part(buttons[2], 'button').ariaLabel !== 'Mute');
    expect(buttons.map((button) => part(button, 'button').ariaLabel)).to.eql(['Hop', 'Assez', 'Couper le son']);
  });

  it('follow it in the recorder', async () => {
    const form = await fixture('<form lang="ar"><media-ctrl-recorder required></media-ctrl-recorder></form>');
    const recorder = form.firstChild;
    await until(() => part(recorder, 'record-button').ariaLabel === 'تسجيل');
    recorder.labels = { record: 'Go' };
    await nextFrame();
    expect(['record', 'stop'].map((name) => part(recorder, `${name}-button`).ariaLabel)).to.eql([
      'Go',
      'إيقاف التسجيل',
    ]);
  });

  it('stay English while a language cannot be fetched, and the next player tries again', async () => {
    const page = await openPage();
    await page.run('media-ctrl');
    await page.fail('^de-');
    const first = page.add('media-ctrl', { controls: true, lang: 'de' });
    await until(() => page.window.performance.getEntriesByType('resource').some(({ name }) => name.includes('/de-')));
    await page.fail('');
    expect(playLabel(first)).to.equal('Play');
    page.add('media-ctrl', { controls: true, lang: 'de' });
    expect(await translated(first)).to.equal('Abspielen');
  });
});
