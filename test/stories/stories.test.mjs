import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { after, test } from 'node:test';
import sirv from 'sirv';
import { launch, until } from '../support/site.mjs';

const { STORYBOOK_DIR } = process.env;
assert.ok(STORYBOOK_DIR, 'Set STORYBOOK_DIR to the folder of a built Storybook.');

const inProject = (path) => new URL(`../../${path}`, import.meta.url);
const read = (path) => readFileSync(inProject(path), 'utf8');
const ELEMENTS = JSON.parse(read('custom-elements.json')).modules.flatMap(({ declarations }) => declarations);
const PLAYER = ELEMENTS.find(({ tagName }) => tagName === 'media-ctrl');
const VIDEO = 'elements-media-ctrl--video';

const server = createServer(sirv(STORYBOOK_DIR, { dev: true }));
await once(server.listen(0, '127.0.0.1'), 'listening');
after(() => server.close().closeAllConnections());
const address = `http://127.0.0.1:${server.address().port}`;
const entries = Object.values((await (await fetch(`${address}/index.json`)).json()).entries);
const browser = await launch();

async function open(t, path) {
  const page = await browser.newPage();
  t.after(() => page.close());
  await page.goto(`${address}/${path}`);
  return page;
}

// After it has rendered, Storybook waits for animations to end, and the timeline of a playing player is one.
const RENDERED = ['completing', 'completed', 'finished'];

async function openStory(t, id) {
  const page = await open(t, `iframe.html?id=${id}`);
  await page.waitForFunction(
    (phases) => phases.includes(window.__STORYBOOK_PREVIEW__?.currentRender?.phase),
    {},
    RENDERED,
  );
  return page;
}

/** Sends what Storybook's own panels send, and waits until the story has rendered. */
const send = (page, type, message) =>
  page.evaluate(
    (type, message) =>
      new Promise((resolve) => {
        const channel = window.__STORYBOOK_ADDONS_CHANNEL__;
        channel.on('storyRenderPhaseChanged', ({ storyId, newPhase }) => {
          if (storyId === message.storyId && newPhase === 'completing') resolve();
        });
        channel.emit(type, message);
      }),
    type,
    message,
  );
const show = (page, storyId) => send(page, 'setCurrentStory', { storyId, viewMode: 'story' });
const setArgs = (page, storyId, updatedArgs) => send(page, 'updateStoryArgs', { storyId, updatedArgs });
const loaded = (page) => until(page, (player) => player?.activeBackend || player?.error);

async function playOn(page) {
  await loaded(page);
  const from = await page.$eval('media-ctrl', (player) => (player.play(), player.currentTime));
  await until(page, (player, from) => player.error || player.currentTime > from + 0.1, from);
  return page.$eval('media-ctrl', (player) => player.error?.message ?? player.activeBackend);
}

test('the introduction opens first, and its player vetoes the stop', async (t) => {
  const page = await open(t, '');
  await page.waitForFunction(() => window.location.search.includes('path='));
  assert.equal(new URL(page.url()).searchParams.get('path'), '/docs/introduction--docs');
  const frame = await (await page.waitForSelector('#storybook-preview-iframe')).contentFrame();
  await loaded(frame);
  await frame.$eval('media-ctrl', (player) => (player.seek(100, 'end'), player.play()));
  await frame.waitForFunction(() => document.querySelector('#outcome').value.includes('vetoed'));

  const links = await frame.$$eval('a[href*="path="]', (links) => links.map(({ href }) => href.split('/').at(-1)));
  assert.ok(links.length);
  for (const link of links)
    assert.ok(
      entries.some(({ id }) => id === link),
      link,
    );
});

test('every attribute of every element is an arg that sets it and unsets it', async (t) => {
  const page = await openStory(t, 'elements-media-ctrl--empty');
  for (const { tagName, attributes } of ELEMENTS) {
    const { id } = entries.find(({ title, type }) => title === `Elements/${tagName}` && type === 'story');
    await show(page, id);
    const argTypes = await page.evaluate(() => window.__STORYBOOK_PREVIEW__.currentRender.story.argTypes);
    const [values, texts, unset] = [{}, {}, {}];
    for (const { name } of attributes) {
      const { control, options } = argTypes[name];
      values[name] = options?.at(-1) ?? { boolean: true, number: 321, text: 'media/dusk.jpg' }[control.type];
      texts[name] = values[name] === true ? '' : String(values[name]);
      unset[name] = null;
    }
    const written = () =>
      page.$eval(
        tagName,
        (element, names) => Object.fromEntries(names.map((name) => [name, element.getAttribute(name)])),
        Object.keys(values),
      );
    await setArgs(page, id, values);
    assert.deepEqual(await written(), texts, tagName);
    await setArgs(page, id, unset);
    assert.deepEqual(await written(), unset, tagName);
  }
});

test('args take effect from the start, and a change keeps the media and the other args', async (t) => {
  const page = await openStory(t, `${VIDEO}&args=autoplay:!true;volume:0.25;start-position:6000;loop:!true`);
  await until(page, (player) => player.state === 'playing');
  assert.ok(await page.$eval('media-ctrl', (player) => player.tell() >= 6000 && player.played.start(0) > 5));
  const player = await page.$('media-ctrl');
  await player.evaluate((player) => player.addEventListener('emptied', () => (player.wasEmptied = true)));
  await setArgs(page, VIDEO, { playbackRate: 0.5 });
  await setArgs(page, VIDEO, { muted: true });
  assert.deepEqual(
    await player.evaluate((p) => [p.isConnected, !!p.wasEmptied, p.state, p.volume, p.playbackRate, p.muted]),
    [true, false, 'playing', 0.25, 0.5, true],
  );
});

test('events are logged as actions', async (t) => {
  const page = await openStory(t, VIDEO);
  await loaded(page);
  const logged = await page.$eval('media-ctrl', async (player) => {
    const actions = [];
    window.__STORYBOOK_ADDONS_CHANNEL__.on('storybook/actions/action-event', ({ data }) => actions.push(data));
    await player.play();
    player.stop();
    return actions.at(-1);
  });
  assert.deepEqual([logged.name, logged.args.reason], ['media-stop', 'manual']);
});

test('the table lists methods and events, and gives them no controls', async (t) => {
  const page = await open(t, 'iframe.html?id=elements-media-ctrl--docs&viewMode=docs');
  await page.waitForSelector('.docblock-argstable textarea');
  const rows = await page.$$eval('.docblock-argstable tr', (rows) =>
    rows.map((row) => ({
      name: row.cells[0].textContent,
      text: row.textContent,
      hasControl: !!row.cells[3]?.querySelector('button, input, select, textarea'),
    })),
  );
  const methods = PLAYER.members.filter(({ kind }) => kind === 'method').map(({ name }) => `${name}()`);
  const others = [...PLAYER.events, ...PLAYER.members.filter(({ readonly }) => readonly)].map(({ name }) => name);
  const row = (name) => rows.find((row) => row.name === name);
  for (const name of [...methods, ...others]) assert.equal(row(name)?.hasControl, false, name);
  for (const { name } of [...PLAYER.attributes, { name: 'volume' }]) assert.equal(row(name)?.hasControl, true, name);
  assert.match(row('step()').text, /\(frames: number = 1\) => Promise<boolean>/);
});

test('"Show code" follows the args, as markup to paste', async (t) => {
  const page = await open(t, 'iframe.html?id=elements-media-ctrl-time--docs&viewMode=docs');
  await page.locator('.docblock-code-toggle').click();
  await (await page.waitForSelector('.docblock-argstable select')).select('frame');
  await page.waitForFunction(() =>
    document.querySelector('pre.prismjs')?.textContent.includes('<media-ctrl-time for="film" show="frame">'),
  );
});

test('the Code tab has the markup of a story that is opened from the sidebar', async (t) => {
  const page = await open(t, `?path=/story/${VIDEO}`);
  await page.setViewport({ width: 1400, height: 1000 });
  await page.locator('[role=tab]::-p-text(Code)').click();
  for (const [name, file] of [
    ['sound', 'bells.mp3'],
    ['animation', 'dusk.gif'],
    ['video', 'dusk.mp4'],
  ]) {
    await page.locator(`a#elements-media-ctrl--${name}`).click();
    const shows = (tag) => document.querySelector('#storybook-panel-root pre.prismjs')?.textContent.startsWith(tag);
    await page.waitForFunction(shows, {}, `<media-ctrl src="media/${file}"`);
  }
});

test('each backend has a story that plays on it', async (t) => {
  const page = await openStory(t, 'elements-media-ctrl--empty');
  const stories = entries.filter(({ title, type }) => title === 'Backends' && type === 'story');
  const backends = new Set();
  for (const { id } of stories) {
    const [, backend] = /--([a-z]+)/.exec(id);
    await show(page, id);
    assert.equal(await playOn(page), backend, id);
    backends.add(backend);
  }
  const folders = readdirSync(inProject('src/backends')).filter((name) => !name.includes('.'));
  assert.deepEqual([...backends].sort(), folders.sort());

  // The story before this one has registered ffmpeg, and does so again with each change of an arg.
  await setArgs(page, 'backends--ffmpeg', { muted: true });
  await show(page, 'elements-media-ctrl--half-playable');
  assert.equal(await playOn(page), 'native');
});

test('the stepping story steps, and the live stories are live', async (t) => {
  const page = await openStory(t, 'frames--stepping');
  const shows = (text) =>
    page.waitForFunction((text) => document.querySelector('#frame').value.includes(text), {}, text);
  await shows('Frame 0 ');
  await page.click('#go-to button');
  await shows('Frame 120 ');
  await page.click('#steps [value="-1"]');
  await shows('Frame 119 has the timecode 00:00:04:19');

  for (const [id, backend] of [
    ['live--sliding-window', 'hls'],
    ['live--canvas-stream', 'native'],
  ]) {
    await show(page, id);
    assert.equal(await playOn(page), backend);
    assert.ok(await page.$eval('media-ctrl', (player) => player.duration === Infinity), id);
  }
});

test('"Show code" holds each recipe whole, with its script', async (t) => {
  const page = await open(t, 'iframe.html?id=recipes--docs&viewMode=docs');
  const recipes = readdirSync(inProject('stories/recipes')).map((name) => read(`stories/recipes/${name}`).trim());
  const all = (selector) =>
    page.waitForFunction(
      (selector, count) => document.querySelectorAll(selector).length === count,
      {},
      selector,
      recipes.length,
    );
  await all('.docblock-code-toggle');
  await page.$$eval('.docblock-code-toggle', (toggles) => toggles.forEach((toggle) => toggle.click()));
  await all('pre.prismjs');
  const shown = await page.$$eval('pre.prismjs', (blocks) => blocks.map(({ textContent }) => textContent.trim()));
  assert.deepEqual(shown.sort(), recipes.sort());
  for (const code of shown) assert.match(code, /<script type="module">\s+const /);

  // The page's headings have ids too, and a script would find those first.
  for (const [, id] of recipes.join().matchAll(/ id="(.+?)"/g)) assert.equal((await page.$$(`#${id}`)).length, 1, id);
});

test('the A–B recipe refuses B at A, and the playlist recipe can be left', async (t) => {
  const page = await openStory(t, 'recipes--ab-loop');
  const errors = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  const loop = () => page.$eval('media-ctrl', (player) => [player.startPosition, player.stopPosition]);
  await loaded(page);
  await page.click('#clear');
  await page.$eval('media-ctrl', (player) => player.seek(1000));
  await page.click('#set-a');
  await page.click('#set-b');
  assert.deepEqual(await loop(), [1000, null]);
  assert.match(await page.$eval('#loop-status', ({ value }) => value), /after A/);
  await page.$eval('media-ctrl', (player) => player.seek(3000));
  await page.click('#set-b', { count: 2 });
  assert.deepEqual(await loop(), [1000, 3000]);

  await show(page, 'recipes--playlist');
  await page.waitForFunction(() => document.querySelector('#now-playing').value.startsWith('1 of 3'));
  await show(page, VIDEO);
  await loaded(page);
  assert.deepEqual(errors, []);
});

test('code that imports a package says that it needs a bundler', async (t) => {
  const page = await openStory(t, 'elements-media-ctrl--empty');
  const sources = await page.evaluate(async () =>
    Object.values(await window.__STORYBOOK_PREVIEW__.extract()).map(
      ({ parameters: { docs } }) => docs.source.code ?? docs.source.originalSource,
    ),
  );
  const importing = sources.filter((code) => /^\s*import (.* from )?'\w/m.test(code));
  assert.ok(importing.length);
  for (const code of importing) assert.match(code, /\/\/ .*needs? a bundler/);
});

test('the stories of qualities and of shuffle have what they name', async (t) => {
  const page = await openStory(t, 'elements-media-ctrl--qualities');
  await until(page, (player) => player?.readyState && player.getChoices('quality'));
  await page.$eval('media-ctrl', (player) => {
    const { options, select } = player.getChoices('quality');
    select(options.find(({ label }) => label === '216p').id);
  });
  await until(page, (player) => player.videoHeight === 216);

  await show(page, 'elements-media-ctrl-playlist--shuffle');
  await loaded(page);
  const order = await page.$eval('media-ctrl-playlist', (list) => {
    const seen = [list.index];
    while (list.next()) seen.push(list.index);
    return [list.shuffle, ...seen.sort()];
  });
  assert.deepEqual(order, [true, 0, 1, 2]);
});
