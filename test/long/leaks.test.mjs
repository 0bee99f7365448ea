import assert from 'node:assert/strict';
import { test } from 'node:test';
import { KIT, launch, openPage } from '../support/site.mjs';

const CYCLES = Number(process.env.LEAK_CYCLES ?? 500);
const LEAK_PAGE = '<script type="module" src="/test/support/leak-page.js"></script>';
const browser = await launch(['--js-flags=--expose-gc']);

async function leftOn(page) {
  const left = async () => Object.entries(await page.evaluate('census()')).filter(([, count]) => count);
  for (const deadline = Date.now() + 30_000; (await left()).length && Date.now() < deadline;);
  return left();
}

test(`${CYCLES} cycles of mount, play and remove leave nothing behind`, async (t) => {
  const { page, errors, requests } = await openPage(t, browser, LEAK_PAGE);
  const backends = new Set();
  for (let cycle = 0; cycle < CYCLES; cycle++) backends.add(await page.evaluate(`cycle(${cycle})`));
  assert.equal([...backends].sort().join(), 'dash,ffmpeg,hls,image,native,remux,sound');

  const census = async () => ({
    ...(await page.evaluate('census()')),
    runningWorkers: page.workers().length,
    requests: requests.filter(({ open }) => open).length,
  });
  const isClean = (counts) => Object.values(counts).every((count) => !count);
  // Nothing tells when the collector is done.
  for (const deadline = Date.now() + 30_000; !isClean(await census()) && Date.now() < deadline;);
  const nothing = {
    elements: 0,
    videos: 0,
    workers: 0,
    audioContexts: 0,
    videoFrames: 0,
    decoders: 0,
    objectURLs: 0,
    runningWorkers: 0,
    requests: 0,
  };
  assert.deepEqual(await census(), nothing);
  assert.deepEqual(errors, []);
  const made = await page.evaluate('made');
  assert.deepEqual(
    Object.keys(made).filter((kind) => !made[kind]),
    [],
    'each kind was seen being made',
  );
});

test('200 loads that overtake each other leave no object URL, and the removed player is collected', async (t) => {
  const { page, errors } = await openPage(t, browser, LEAK_PAGE);
  await page.evaluate('overtake(200)');
  assert.deepEqual([await leftOn(page), errors], [[], []]);
  assert.ok(await page.evaluate('made.objectURLs > 100 && made.elements === 1'));
});

test('a DASH load that ends before its MediaSource has opened leaves nothing behind', async (t) => {
  const { page, errors } = await openPage(t, browser, LEAK_PAGE);
  await page.evaluate('endBeforeSourceOpen()');
  assert.deepEqual([await leftOn(page), errors], [[], []]);
});

test('a player that lives on keeps nothing of the audio that it has played', async (t) => {
  const { page, errors } = await openPage(t, browser, `${KIT}<media-ctrl controls muted></media-ctrl>`);
  await page.$eval('media-ctrl', async (player) => {
    window.files = [];
    for (const name of Array(3).fill(['tagged.mp3', 'tagged.flac', 'tagged.m4a', 'clip.mp4']).flat()) {
      const file = new File([await (await fetch(`/test/fixtures/${name}`)).blob()], name);
      window.files.push(new WeakRef(file));
      await player.load(file);
      player.requestVideoFrameCallback(() => {});
      await Promise.all([player.play(), player.getMetadata()]);
      await new Promise((resolve) => (player.addEventListener('seeked', resolve), player.seek(300)));
    }
    for (const name of ['tagged.mp3', 'tagged.flac', 'tagged.m4a']) {
      const file = new File([await (await fetch(`/test/fixtures/${name}`)).blob()], name);
      window.files.push(new WeakRef(file));
      await player.load(file);
    }
    await player.load('/test/fixtures/tone.mp3');
  });
  const left = () =>
    page.evaluate(
      async () => (
        await window.gc({ type: 'major', execution: 'async' }),
        window.files.flatMap((file) => file.deref()?.name ?? [])
      ),
    );
  for (const deadline = Date.now() + 15_000; (await left()).length && Date.now() < deadline;);
  assert.deepEqual([await left(), errors], [[], []]);
});
