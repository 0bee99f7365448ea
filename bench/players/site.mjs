import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { serveFolders } from '../../scripts/demo-server.mjs';
import { CONTENDERS } from './contenders.mjs';

const BENCH = join(import.meta.dirname, '..');
const TYPES = { '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml', '': 'text/html' };

/** A minified bundle for each peer, and for us the files that we ship. */
async function bundles() {
  const files = new Map();
  for (const [index, [name, { imports, start = '' }]] of Object.entries(CONTENDERS).entries()) {
    const contents = `${imports} window.start = (element) => { ${start} };`;
    const options = { bundle: true, minify: true, splitting: true, format: 'esm', write: false, outdir: `/${index}` };
    if (name === 'media-ctrl') {
      files.set(`/${index}/stdin.js`, readFileSync(join(BENCH, '../dist/media-ctrl.js')));
      for (const chunk of readdirSync(join(BENCH, '../dist/chunks')))
        files.set(`/${index}/chunks/${chunk}`, readFileSync(join(BENCH, '../dist/chunks', chunk)));
      continue;
    }
    const { outputFiles } = await build({ ...options, stdin: { contents, resolveDir: BENCH } });
    for (const { path, contents } of outputFiles) files.set(path, contents);
  }
  return files;
}

/**
 * At /INDEX/?mode=: `script` mounts a player when its code has run, and `empty` has none. `markup` has one in the HTML,
 * `click` also presses its play button as soon as there is one, and `src` has ours without a <video> in it.
 */
function page(index, mode, files) {
  const { markup, inPage = markup, playButton } = Object.values(CONTENDERS)[index];
  const source = 'src="/media/dusk.mp4" preload="auto" muted';
  // With a bundler's usual hints, so that no peer pays a round trip for its own splitting.
  const eager = [
    ...`${Buffer.from(files.get(`/${index}/stdin.js`))}`.matchAll(/(?:from|import)"\.\/(chunk-\w+\.js)"/g),
  ];
  return `<!doctype html><link rel="icon" href="data:,">
    ${files.has(`/${index}/stdin.css`) ? '<link rel="stylesheet" href="stdin.css">' : ''}
    ${['stdin.js', ...eager.map(([, name]) => name)].map((name) => `<link rel="modulepreload" href="${name}">`).join('')}
    <body>${{ markup: inPage, click: inPage, src: markup }[mode]?.(source) ?? ''}<script>
      window.findVideo = () => document.querySelector('video') ?? document.querySelector('media-ctrl')?.shadowRoot?.querySelector('video');
      // The poll below is up to a few ms late, by when a player may have asked for more code.
      const noteData = () => (window.dataAt ??= performance.now());
      addEventListener('loadeddata', noteData, true);
      window.firstFrame = new Promise(function look(resolve) {
        if (${mode === 'empty'}) return;
        if (findVideo()?.readyState > 1) resolve(performance.now());
        else setTimeout(look, 4, resolve);
      });
      window.clickWorks = new Promise(function look(resolve) {
        if (${mode !== 'click'}) return;
        if (${playButton ? 'findVideo()?.paused === false' : 'true'}) return resolve(performance.now());
        const button = ${playButton};
        // Video.js drops a click that comes too early.
        if (button && performance.now() - (window.clickedAt ?? -Infinity) > 100) {
          window.clickedAt = performance.now();
          // Vidstack acts on the pointer, and the others on the click.
          button.dispatchEvent(new PointerEvent('pointerup', { bubbles: true, composed: true }));
          button.click();
        }
        setTimeout(look, 4, resolve);
      });
    </script><script type="module">
      import './stdin.js';
      window.mount = (attributes) => {
        document.body.insertAdjacentHTML('beforeend', ${JSON.stringify(markup('@'))}.replace('@', attributes));
        window.start?.(document.body.lastElementChild);
      };
      ${{ script: `mount('${source}')`, empty: '' }[mode] ?? 'window.start?.(document.body.firstElementChild)'}
    </script>`;
}

/** Serves the pages with gzip. `sent` lists the URLs and sizes of the code that was asked for. */
export async function serveSite() {
  const files = await bundles();
  const zipped = new Map();
  const media = serveFolders({ '/media/': join(BENCH, '../examples/demo/media') });
  const sent = [];
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://localhost');
    const module = join(BENCH, pathname.replace('/modules/', 'node_modules/'));
    const body = searchParams.has('mode')
      ? page(parseInt(pathname.slice(1)), searchParams.get('mode'), files)
      : (files.get(pathname) ?? (pathname.startsWith('/modules/') && existsSync(module) && readFileSync(module)));
    if (!body) return media(request, response);
    if (!zipped.has(request.url)) zipped.set(request.url, gzipSync(body));
    if (extname(pathname)) sent.push({ url: request.url, size: zipped.get(request.url).length });
    response
      .writeHead(200, { 'Content-Type': TYPES[extname(pathname)], 'Content-Encoding': 'gzip' })
      .end(zipped.get(request.url));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, sent, address: `http://127.0.0.1:${server.address().port}` };
}
