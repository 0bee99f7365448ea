import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { PLAY, appearsInShadow, launch, openPage, until } from '../support/site.mjs';

const browser = await launch();

const QUERY = '?ver=1.2';
/** Each entry of `dist/`, with its module in the package. */
const ENTRIES = {
  'media-ctrl': 'media-ctrl',
  controls: 'media-ctrl/controls',
  recorder: 'media-ctrl/recorder',
  breaks: 'media-ctrl/breaks',
  sound: 'media-ctrl/sound',
  ffmpeg: 'media-ctrl/ffmpeg',
};
const NAMES = Object.keys(ENTRIES);
const IMPORTING_PLAYER = ['controls', 'recorder', 'breaks'];
const urlOf = (name, query = '') => `/dist/${name}.js${query}`;
const script = (url) => `<script type="module" src="${url}"></script>`;
const exportsOf = async (specifier) => Object.keys(await import(specifier));

/** Lists the Trusted Types policies that the page's scripts create. */
const NOTE_POLICIES = `<script>
  window.policies = [];
  const create = trustedTypes.createPolicy.bind(trustedTypes);
  trustedTypes.createPolicy = (name, rules) => (policies.push(name), create(name, rules));
</script>`;

const scriptsOf = (requests) => requests.map(({ url }) => url).filter((url) => url.startsWith('/dist/'));
const entriesOf = (requests) => scriptsOf(requests).filter((url) => !url.includes('/chunks/'));

test('no chunk imports an entry, whose cached copy may be of another version', () => {
  const files = readdirSync('dist/chunks').filter((file) => file.endsWith('.js'));
  const ofEntry = new RegExp(`["'\`]\\.\\./(${NAMES.join('|')})\\.js`);
  assert.ok(files.length);
  assert.deepEqual(
    files.filter((file) => ofEntry.test(readFileSync(`dist/chunks/${file}`, 'utf8'))),
    [],
  );
});

test('the entries import with no DOM, and export only what the package does', async () => {
  // These go first, as the package's Lit gives Node a part of a DOM.
  const ofDist = await Promise.all(NAMES.map((name) => exportsOf(`../../dist/${name}.js`)));
  assert.deepEqual(ofDist, await Promise.all(Object.values(ENTRIES).map(exportsOf)));
});

for (const name of NAMES) {
  for (const url of [urlOf(name), urlOf(name, QUERY)]) {
    const imported = IMPORTING_PLAYER.includes(name) ? [urlOf('media-ctrl')] : [];
    test(`${url} runs alone, and fetches ${imported[0] ?? 'no other entry'}`, async (t) => {
      const { page, requests, errors } = await openPage(t, browser, script(url));
      const hasPlayer = name === 'media-ctrl' || imported.length > 0;
      assert.equal(await page.evaluate(() => !!customElements.get('media-ctrl')), hasPlayer);
      assert.deepEqual([entriesOf(requests), errors], [[url, ...imported], []]);
    });
  }
}

test('media-ctrl.js with a query is fetched and run once through playback, steps, captions, the menu and groups', async (t) => {
  const url = urlOf('media-ctrl', QUERY);
  const tag = `<media-ctrl src="/test/fixtures/clip.mp4" controls muted mediagroup="both">
    <track default src="data:text/vtt,WEBVTT%0A%0A00:00.000 --> 10:00.000%0AHello" />
  </media-ctrl>`;
  const { page, requests, errors } = await openPage(t, browser, NOTE_POLICIES + script(url) + tag + tag);
  await page.locator(PLAY).click();
  await page.waitForFunction(() => [...document.querySelectorAll('media-ctrl')].every((each) => each.currentTime > 0));
  await page.$eval('media-ctrl', (player) => player.step());
  await until(page, (player) => player.textTracks[0].activeCues?.length);
  await page.locator('media-ctrl >>> [part~=settings-button]').click();
  await appearsInShadow(page, 'media-ctrl >>> [role=menu]');
  for (const chunk of ['file-frames', 'captions', 'menu', 'group'])
    assert.match(scriptsOf(requests).join(), new RegExp(`/chunks/${chunk}-`));
  assert.deepEqual(await page.evaluate(() => [window.litHtmlVersions.length, window.policies]), [1, ['lit-html']]);
  assert.deepEqual([entriesOf(requests), errors], [[url], []]);
});

for (const [title, player, entries] of [
  ['before a player with a query', urlOf('media-ctrl', QUERY), [urlOf('media-ctrl', QUERY)]],
  ['with no player of its build, which it then fetches', undefined, [urlOf('media-ctrl')]],
]) {
  test(`ffmpeg.js reaches its chunks ${title}`, async (t) => {
    const { page, requests, errors } = await openPage(t, browser, '');
    await page.evaluate(async (player) => {
      const { ffmpegBackend } = await import('/dist/ffmpeg.js?ver=1.2');
      if (player) await import(player);
      // The backend looks at the signal when its code has run.
      const opening = ffmpegBackend({ coreURL: 'none', wasmURL: 'none' }).open({ signal: AbortSignal.abort() });
      await opening.catch((error) => error.name === 'AbortError' || Promise.reject(error));
    }, player);
    assert.deepEqual([entriesOf(requests), errors], [[urlOf('ffmpeg', QUERY), ...entries], []]);
  });
}

const TOGETHER = {
  'with no query': NAMES.map((name) => urlOf(name)),
  'each with a query': NAMES.map((name) => urlOf(name, QUERY)),
  'with a query on the last, media-ctrl.js': NAMES.map((name, index) => urlOf(name, index ? '' : QUERY)).reverse(),
  'with a query on all but media-ctrl.js': NAMES.map((name, index) => urlOf(name, index ? QUERY : '')),
  'each both with and without a query': NAMES.flatMap((name) => [urlOf(name, QUERY), urlOf(name)]),
};

for (const [title, urls] of Object.entries(TOGETHER)) {
  test(`the entries share one kit, ${title}`, async (t) => {
    const tags = '<media-ctrl id="talk" controls></media-ctrl><media-ctrl-button for="talk"></media-ctrl-button>';
    const { page, requests, errors } = await openPage(t, browser, NOTE_POLICIES + urls.map(script).join('') + tags);
    const facts = await page.evaluate(async (urls) => {
      // controls.js and recorder.js run once for each URL, and the first has defined the tags.
      const kit = Object.assign({}, ...(await Promise.all(urls.map((url) => import(url)))).reverse());
      const player = document.querySelector('media-ctrl');
      const next = (type) => new Promise((resolve) => player.addEventListener(type, resolve, { once: true }));

      // A lazy chunk makes each of these: the marker's event, and the error that a backend has failed with.
      await player.load('/test/fixtures/tone.aiff');
      await player.load('/test/fixtures/clip.mp4');
      Object.assign(player, { muted: true, markers: [{ time: 100 }] });
      const [marker] = await Promise.all([next('media-marker'), player.play()]);
      await player.load('/test/fixtures/clip.mp4', { backend: 'sound' });

      navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('Refused.', 'NotAllowedError'));
      const recorder = document.body.appendChild(document.createElement('media-ctrl-recorder'));
      await recorder.record();

      const players = urls.filter((url) => url.includes('media-ctrl')).map((url) => import(url));
      return {
        instances: [
          (await Promise.all(players)).every(({ MediaCtrl }) => player instanceof MediaCtrl),
          document.querySelector('media-ctrl-button') instanceof kit.MediaCtrlButton,
          marker instanceof kit.MediaMarkerEvent,
          player.error instanceof kit.MediaCtrlError,
          player.error.attempts[0].error instanceof kit.MediaCtrlError,
          recorder.error instanceof kit.SoundError,
        ],
        lits: window.litHtmlVersions.length,
        policies: window.policies,
      };
    }, urls);
    assert.deepEqual(facts, { instances: Array(6).fill(true), lits: 1, policies: ['lit-html'] });
    // controls.js and recorder.js import the player with no query.
    assert.deepEqual(entriesOf(requests).sort(), [...new Set([...urls, urlOf('media-ctrl')])].sort());
    assert.deepEqual(scriptsOf(requests), [...new Set(scriptsOf(requests))]);
    assert.deepEqual(errors, []);
  });
}
