import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { after, before, describe, test } from 'node:test';
import { buildExample, pack, run, serveExample } from '../../scripts/examples.mjs';
import { PLAY, appearsInShadow, launch, until } from '../support/site.mjs';

const packed = pack();
const browser = await launch();
const TOOLS = import.meta.dirname;
run('npm ci --ignore-scripts --prefer-offline --no-audit --no-fund', TOOLS);

/** Builds an example for the tests of the enclosing `describe`. Each page must end with no error or warning. */
function useExample(name) {
  const mistakes = join(import.meta.dirname, 'mistakes', name);
  const example = {
    async open(t, path = '', prepare) {
      const page = await browser.newPage();
      const complaints = [];
      page.on('pageerror', ({ message }) => complaints.push(message));
      page.on('console', (line) => {
        if (/error|warn/.test(line.type()) && !line.text().startsWith('Lit is in dev mode'))
          complaints.push(line.text());
      });
      t.after(() => page.close().then(() => assert.deepEqual(complaints, [])));
      await prepare?.(page);
      await page.goto(example.address + path);
      return page;
    },
  };
  before(async () => {
    example.folder = buildExample(name, packed, existsSync(mistakes) && mistakes);
    Object.assign(
      example,
      await serveExample(example.folder, { '/fixtures/': join(import.meta.dirname, '../fixtures') }),
    );
  });
  after(() => example.stop?.());
  return example;
}

async function driveBindings(page) {
  await until(page, (player) => player?.readyState);
  const player = await page.$('media-ctrl');
  await player.evaluate((player) => {
    window.loads = 0;
    player.addEventListener('loadstart', () => window.loads++);
    player.seek(300, 'end');
  });
  await page.locator(PLAY).click();
  await until(page, () => document.querySelector('output').value === '1');
  const mute = await page.waitForSelector('button::-p-text(Mute)');
  const says = (text) => page.waitForFunction((button, text) => button.textContent.trim() === text, {}, mute, text);
  // The button has to work again after the viewer has unmuted in the bar.
  for (let round = 0; round < 2; round++) {
    await mute.click();
    await Promise.all([until(page, (player) => player.muted), says('Unmute')]);
    await page.locator('media-ctrl >>> [part~=mute-button]').click();
    await says('Mute');
  }
  await page.locator('button::-p-text(Hide the bar)').click();
  await page.waitForSelector(PLAY, { hidden: true });
  // Three renders have neither loaded again nor undone what the viewer did.
  const facts = (player) => [player.state, player.length() - player.tell(), player.muted, window.loads];
  assert.deepEqual(await player.evaluate(facts), ['paused', 0, false, 0]);

  for (let round = 0; round < 2; round++) {
    await player.evaluate((player) => player.pause());
    await page.locator('button::-p-text(Play a sound)').click();
    await until(page, (player) => player.activeBackend === 'sound' && player.isPlaying());
  }
  await page.locator('button::-p-text(Show the bar)').click();
  await appearsInShadow(page, PLAY);
  await page.locator('button::-p-text(Remove)').click();
  await page.waitForFunction((player) => !player.isConnected && player.isStopped() && !player.ended, {}, player);
  await page.locator('button::-p-text(Restore)').click();
  await until(page, (player) => player?.activeBackend === 'sound');
}

const BUILT_IN = { 'clip.gif': 'image', 'clip.m3u8': 'hls', 'clip.mpd': 'dash', 'ac3.mkv': 'remux' };

/** Gives the backend that has loaded a fixture and made a step in it, or else the error. */
function tryFile(page, file) {
  const play = async (player, file) =>
    (await player.load(`/fixtures/${file}`)) && (await player.step()) ? player.activeBackend : player.error?.message;
  return page.$eval('media-ctrl', play, file);
}

async function stepThrough(page, backends) {
  for (const [file, backend] of Object.entries(backends)) assert.equal(await tryFile(page, file), backend);
}

/** ASS needs the vendored ASS.js, and PGS a worker with its WebAssembly. */
async function showSubtitles(page) {
  await page.$eval('media-ctrl', (player) => player.load('/fixtures/styled.mkv').then(() => player.seek(2000)));
  await until(page, (player) => player.textTracks.length >= 4);
  const show = (player, name) =>
    player.showCaptions([...player.textTracks].find(({ label }) => label.startsWith(name)));
  for (const [label, selector] of Object.entries({ ASS: '.ASS-dialogue', PGS: '.layer canvas' })) {
    await page.$eval('media-ctrl', show, label);
    await until(page, (player, selector) => player.shadowRoot.querySelector(selector), selector);
  }
}

function testApp(example) {
  test('loads, vetoes a stop, follows its bindings, and unmounts', async (t) => driveBindings(await example.open(t)));

  test('has every lazy chunk, the worker and the worklet', async (t) => {
    const page = await example.open(t);
    await until(page, (player) => player?.readyState);
    await stepThrough(page, { ...BUILT_IN, 'clip.avi': 'ffmpeg' });
    await showSubtitles(page);
    const record = async (recorder) => {
      recorder.maxDuration = 250;
      const changed = new Promise((resolve) => recorder.addEventListener('change', resolve));
      return (await recorder.record()) ? changed.then(() => recorder.file.size) : recorder.error.message;
    };
    assert.equal(await page.$eval('media-ctrl-recorder', record), 44 + 12_000 * 2);
  });
}

test('the tarball passes publint and attw, and has its notices', () => {
  run(`npx publint run "${packed.tarball}" --strict`, TOOLS);
  run(`npx attw "${packed.tarball}" --profile esm-only`, TOOLS);
  const notices = run(`tar -xOf "${packed.tarball}" package/dist/THIRD-PARTY-NOTICES.txt`);
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const unnamed = Object.keys(dependencies).filter((name) => !notices.includes(`\n${name} `));
  // `dist/` has no React.
  assert.deepEqual(unnamed, ['@lit/react']);
});

for (const name of ['vue', 'angular']) describe(name, () => testApp(useExample(name)));

describe('plain', () => {
  const example = useExample('plain');
  testApp(example);

  /** Gives the player an example of the packed docs/extensions.md, with a server that notes what it is sent. */
  async function withExtension(t, name, answer) {
    const page = readFileSync(join(example.folder, 'node_modules/media-ctrl/docs/extensions.md'), 'utf8');
    const [, code] = [...page.matchAll(/```js\n(.*?)```/gs)].find(([block]) => block.includes(`export const ${name}`));
    assert.ok(code.split('\n').length < 40);
    writeFileSync(join(example.folder, `dist/${name}.js`), code);
    const received = [];
    const server = createServer(async (request, response) => {
      const body = await text(request);
      if (body) server.emit('received', received.push(JSON.parse(body)));
      response.writeHead(200, { 'Access-Control-Allow-Origin': '*', 'Access-Control-Allow-Methods': 'PUT' });
      response.end(JSON.stringify(answer?.(received) ?? {}));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    t.after(() => server.close().closeAllConnections());
    const open = async () => {
      const tab = await example.open(t);
      const use = async (player, name, endpoint) => {
        player.extensions = [(await import(`/${name}.js`))[name](endpoint)];
        await player.load('/fixtures/long.mp4');
      };
      await tab.$eval('media-ctrl', use, name, `http://127.0.0.1:${server.address().port}/`);
      return tab;
    };
    return { open, received, after: (act) => Promise.all([once(server, 'received'), act()]) };
  }

  test('the extension of the docs keeps progress on a server', async (t) => {
    const { open, received, after } = await withExtension(t, 'serverProgress', (all) => all.at(-1));
    const page = await open();
    await page.$eval('media-ctrl', (player) => player.seek(30_000));
    await page.locator(PLAY).click();
    await until(page, (player) => player.tell() > 30_200);
    await after(() => page.$eval('media-ctrl', (player) => player.pause()));
    assert.ok(received[0].position > 30_200);
    assert.equal(await (await open()).$eval('media-ctrl', (player) => player.tell()), received[0].position);
  });

  test('the extension of the docs reports start-up time, stalls and watched ranges', async (t) => {
    const { open, received, after } = await withExtension(t, 'reporter');
    const page = await open();
    await page.locator(PLAY).click();
    await until(page, (player) => player.tell() > 200);
    await page.$eval(
      'media-ctrl',
      (player) => void (window.endWait = player.addExtension((_, { hold }) => void hold({ waiting: true }))),
    );
    await page.$eval('media-ctrl', (player) => (window.endWait(), player.seek(30_000)));
    await until(page, (player) => player.tell() > 30_200);
    await after(() => page.$eval('media-ctrl', (player) => player.load('/fixtures/clip.mp4')));
    const [{ media, startUp, stalls, watched }] = received;
    assert.deepEqual([media.endsWith('long.mp4'), startUp > 0, stalls.length], [true, true, 1]);
    assert.deepEqual(
      watched.map(([start]) => Math.round(start)),
      [0, 30],
    );
  });

  /** Bundles a script with esbuild into one file, for a page of its own, and gives the size. */
  function bundle(name, code) {
    const [script, page] = ['js', 'html'].map((type) => join(example.folder, `dist/${name}.${type}`));
    writeFileSync(join(example.folder, `${name}.js`), code);
    run(`npx esbuild "${join(example.folder, name)}.js" --bundle --minify --format=esm --outfile="${script}"`, TOOLS);
    const head = `<link rel="icon" href="data:,"><script type="module" src="${name}.js"></script>`;
    writeFileSync(page, `<!doctype html>${head}<media-ctrl controls></media-ctrl>`);
    return statSync(script).size;
  }

  test('media-ctrl/core is a fraction of the whole, and names the backend that it lacks', async (t) => {
    assert.ok(bundle('core', `import 'media-ctrl/core';`) < bundle('whole', `import 'media-ctrl';`) / 4);
    assert.doesNotMatch(
      readFileSync(join(example.folder, 'dist/core.js'), 'utf8'),
      /shaka|hlsManifestParsed|registerAc3Decoder/,
    );
    const page = await example.open(t, 'core.html');
    assert.equal(await tryFile(page, 'clip.mp4'), 'native');
    assert.match(await tryFile(page, 'clip.mpd'), /Register dashBackend from media-ctrl\/backends/);
  });

  test('media-ctrl/backends adds one backend and no other', async (t) => {
    const imports = `import { registerBackend } from 'media-ctrl/core'; import { hlsBackend } from 'media-ctrl/backends';`;
    bundle('hls', `${imports} registerBackend(hlsBackend);`);
    assert.doesNotMatch(readFileSync(join(example.folder, 'dist/hls.js'), 'utf8'), /shaka|registerAc3Decoder/);
    await stepThrough(await example.open(t, 'hls.html'), { 'clip.m3u8': 'hls' });
  });
});

describe('next', () => {
  const example = useExample('next');

  test('a server page has a <video> that the player takes over, and every lazy chunk runs once', async (t) => {
    const before = await example.open(t, '', (page) => page.setJavaScriptEnabled(false));
    const boxOf = (page) => page.$eval('video', (video) => video.getBoundingClientRect().toJSON());
    const placed = await boxOf(before);
    const page = await example.open(t);
    await until(page, (player) => player.activeBackend === 'element');
    assert.deepEqual(await boxOf(page), placed);
    await stepThrough(page, { 'clip.mp4': 'native', ...BUILT_IN, 'dts.mkv': 'remux' });
    await showSubtitles(page);
  });

  test('plays an MP4 behind a token, with a layout of its own', async (t) => {
    assert.equal((await fetch(`${example.address}private/dusk.mp4`)).status, 401);
    const page = await example.open(t, 'private');
    await page.locator('media-ctrl-button >>> button').click();
    await until(page, (player) => player.tell() > 100);
    await page.$eval('media-ctrl', (player) => player.seek(6000));
    await until(page, (player) => player.tell() > 6100);
  });

  test('has bare tags in a server page', async (t) => {
    await until(await example.open(t, 'bare'), (player) => player.activeBackend === 'native');
  });

  test('warns of media-ctrl/jsx in a server component', () => {
    const words = `node --conditions react-server --input-type=module -e "import 'media-ctrl/jsx'" 2>&1`;
    assert.match(run(words, example.folder), /'use client'/);
  });
});

describe('react', () => {
  const example = useExample('react');
  testApp(example);

  test('a hidden <Activity> pauses the player and releases the microphone', async (t) => {
    const page = await example.open(t);
    await page.locator(PLAY).click();
    await until(page, (player) => player.isPlaying());
    assert.equal(await page.$eval('media-ctrl-recorder', (recorder) => recorder.record()), true);
    await page.$eval('media-ctrl', (player) => player.setPlaybackRate(1 / 16));
    await page.locator('button::-p-text(Put away)').click();
    await until(
      page,
      (player) => player.isPaused() && document.querySelector('media-ctrl-recorder').state === 'stopped',
    );
  });

  test('a <Suspense> fallback does the same', async (t) => {
    const code = `import { Suspense, use, useState } from 'react';
      import { createRoot } from 'react-dom/client';
      import { MediaCtrl, MediaCtrlRecorder } from 'media-ctrl/react';
      const Waiting = ({ on }) => on && use(on);
      function App() {
        const [promise, wait] = useState(null);
        window.suspend = () => wait(new Promise(() => {}));
        return <Suspense fallback="…"><MediaCtrl src="/fixtures/long.mp4" controls /><MediaCtrlRecorder /><Waiting on={promise} /></Suspense>;
      }
      createRoot(document.querySelector('div')).render(<App />);`;
    const at = (name) => join(example.folder, name);
    writeFileSync(at('suspense.jsx'), code);
    writeFileSync(
      at('dist/suspense.html'),
      '<!doctype html><link rel="icon" href="data:,"><div></div><script type="module" src="suspense.js"></script>',
    );
    run(
      `npx esbuild "${at('suspense.jsx')}" --bundle --jsx=automatic --format=esm --outfile="${at('dist/suspense.js')}"`,
      TOOLS,
    );
    const page = await example.open(t, 'suspense.html');
    await page.locator(PLAY).click();
    await until(page, (player) => player.isPlaying());
    assert.equal(await page.$eval('media-ctrl-recorder', (recorder) => recorder.record()), true);
    await page.evaluate('suspend()');
    await until(
      page,
      (player) => player.isPaused() && document.querySelector('media-ctrl-recorder').state === 'stopped',
    );
  });

  test('every entry imports in Node', () => {
    const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
    const entries = Object.keys(exports).filter((path) => exports[path].types);
    const builds = ['media-ctrl', 'sound', 'recorder', 'ffmpeg'].map((name) => `./dist/${name}.js`);
    const imports = [...entries, ...builds].map((path) => `await import('media-ctrl${path.slice(1)}');`);
    assert.equal(
      run(`node --input-type=module -e "${imports.join('')} console.log('done')"`, example.folder),
      'done\n',
    );
  });

  test('a page from the server hydrates with no warning, and nothing shifts', async (t) => {
    const boxes = (page) =>
      page.$$eval('media-ctrl, p', (elements) => elements.map((element) => element.getBoundingClientRect().toJSON()));
    const before = await example.open(t, 'rendered.html', (page) => page.setJavaScriptEnabled(false));
    const placed = await boxes(before);
    const page = await example.open(t, 'rendered.html');
    await until(page, (player) => player.readyState);
    assert.deepEqual([placed[0].width, placed[0].height], [640, 424]);
    assert.deepEqual(await boxes(page), placed);
    await driveBindings(page);
  });
});

describe('media-chrome', () => {
  const example = useExample('media-chrome');

  for (const file of ['dusk.mp4', 'dusk.gif', 'bells.aiff']) {
    test(`drives ${file}`, async (t) => {
      const page = await example.open(t);
      const shows = (state) => page.waitForSelector(`media-controller${state}`);
      const clickAt = async (tag, fraction) => {
        const { x, y, width, height } = await (await page.$(`${tag} >>> input`)).boundingBox();
        await page.mouse.click(x + width * fraction, y + height / 2);
      };
      await page.evaluate(() => localStorage.clear());
      await page.reload();
      await page.$eval('media-ctrl', (player, file) => ((player.loop = true), player.load(`/media/${file}`)), file);

      await page.locator('media-play-button').click();
      await until(page, (player) => player.tell() > 100);
      await page.waitForSelector('media-play-button:not([mediapaused])');
      await page.$eval('media-ctrl', (player) => player.stop());
      await shows('[mediapaused]');

      await clickAt('media-time-range', 0.3);
      await until(page, (player) => Math.abs(player.currentTime / player.duration - 0.3) < 0.05 && !player.seeking);
      await clickAt('media-volume-range', 0.5);
      await until(page, (player) => Math.abs(player.volume - 0.5) < 0.1);
      await page.locator('media-mute-button').click();
      await page.waitForSelector('media-mute-button[mediavolumelevel=off]');
      await page.locator('media-playback-rate-button').click();
      await page.waitForSelector('media-playback-rate-button[mediaplaybackrate="1.2"]');
      await page.waitForSelector('media-captions-button[mediasubtitleslist]');
      await page.locator('media-captions-button').click();
      await page.waitForSelector('media-captions-button[mediasubtitlesshowing]');
      await page.$eval('media-ctrl', (player) => player.seek(1000));
      await appearsInShadow(page, 'media-ctrl >>> [part=cue]');
      assert.deepEqual(await page.$eval('media-ctrl', ({ muted, playbackRate }) => [muted, playbackRate]), [true, 1.2]);
    });
  }
});
