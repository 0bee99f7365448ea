import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { build } from 'vite';
import { appearsInShadow, launch, openPage, until } from '../support/site.mjs';

const browser = await launch();

async function builtByVite(input) {
  const options = { write: false, rollupOptions: { input } };
  const { output } = await build({ configFile: false, logLevel: 'silent', build: options });
  return output.find(({ fileName }) => fileName.endsWith('.css')).source;
}

/** Runs in the page. */
function listLooks() {
  const all = (root) =>
    [...root.querySelectorAll('*')].flatMap((each) => [each, ...(each.shadowRoot ? all(each.shadowRoot) : [])]);
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  const pixelOf = (fillStyle) => {
    context.reset();
    Object.assign(context, { fillStyle }).fillRect(0, 0, 1, 1);
    return `${context.getImageData(0, 0, 1, 1).data}`;
  };
  const shown = all(document.body).filter((each) => each.checkVisibility() && !each.matches('[part=buffered]'));
  return shown.map((each) => {
    const { color, backgroundColor } = getComputedStyle(each);
    return [each.localName, each.offsetWidth, each.offsetHeight, pixelOf(color), pixelOf(backgroundColor)].join(' ');
  });
}

for (const name of ['podcast', 'video-site', 'review-station']) {
  test(`the ${name} layout looks the same after a production build`, async (t) => {
    const path = `layouts/${name}.css`;
    const markup = readFileSync(`layouts/${name}.html`, 'utf8')
      .replace('talk.mp4', '/test/fixtures/clip.mp4')
      .replace('talk.mp3', '/test/fixtures/tone.mp3');
    const looks = [];
    for (const css of [readFileSync(path, 'utf8'), await builtByVite(path)]) {
      const script = '<script type="module" src="/dist/controls.js"></script>';
      const { page } = await openPage(t, browser, `${script}<style>${css}</style>${markup}`);
      await until(page, (player) => player.readyState);
      if (name === 'podcast') {
        await appearsInShadow(page, 'media-ctrl-timeline >>> [part=waveform]');
        await appearsInShadow(page, '[show=title] >>> [part=text]');
      }
      if (name === 'review-station')
        await page.waitForFunction(() =>
          [...document.querySelectorAll('media-ctrl-time')].every(({ shadowRoot }) =>
            /^[\d:]+$/.test(shadowRoot.querySelector('[part=timecode]')?.textContent),
          ),
        );
      looks.push(await page.evaluate(listLooks));
    }
    assert.ok(looks[0].length > 30);
    assert.deepEqual(looks[1], looks[0]);
  });
}
