// npm run corpus -- FOLDER [--firefox] [--only PATTERN]: plays each file of a folder in a real browser.
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join, resolve, sep } from 'node:path';
import { parseArgs } from 'node:util';
import puppeteer from 'puppeteer-core';
import { chromeOptions, firefoxOptions } from './browsers.mjs';
import { serveFolders } from './demo-server.mjs';
import { lendSoundCard } from './sound-card.mjs';

const PATIENCE_MS = 30_000;
const NOT_MEDIA = /(^|\/)\.|\.(json|md|txt|vtt|srt|nfo|xml|html|m4s)$/i;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { firefox: { type: 'boolean' }, only: { type: 'string' } },
});
const folder = resolve(process.env.INIT_CWD ?? '.', positionals[0] ?? '');
if (!positionals[0] || !existsSync(folder) || !statSync(folder).isDirectory()) {
  console.error('Usage: npm run corpus -- FOLDER [--firefox] [--only PATTERN]');
  process.exit(2);
}

const manifestPath = join(folder, 'manifest.json');
const manifest = existsSync(manifestPath) ? JSON.parse(readFileSync(manifestPath, 'utf8')) : [];
const answers = new Map((manifest.files ?? manifest).map((entry) => [entry.file, entry]));
const files = readdirSync(folder, { recursive: true })
  .map((path) => path.replaceAll(sep, '/'))
  .filter(
    (path) =>
      !NOT_MEDIA.test(path) && new RegExp(values.only ?? '').test(path) && statSync(join(folder, path)).isFile(),
  )
  .sort();

/** What is wrong, going by the manifest's entry if there is one. */
function faultsOf({ trouble, picture, sound, length, seek }, answer) {
  if (trouble) return [trouble];
  const { width, height, audioCodec, durationMs = 0 } = answer ?? {};
  return [
    !picture && !sound && 'no picture and no sound',
    length > 0 && isFinite(length) && !seek && 'no seek',
    answer &&
      width &&
      !(Math.abs(picture?.[0] - width) <= 1 && Math.abs(picture?.[1] - height) <= 1) &&
      `picture should be ${width}×${height}`,
    audioCodec && !sound && 'no sound',
    // Tools disagree by a frame or two, by an encoder's padding, and on frames that state no duration.
    answer && !(Math.abs(length - durationMs) <= Math.max(120, durationMs / 50)) && `length should be ${durationMs} ms`,
  ].filter(Boolean);
}

const serve = serveFolders({ '/corpus/': folder, '/scripts/': join(import.meta.dirname, 'corpus') });
const server = createServer((request, response) =>
  request.url === '/'
    ? response.writeHead(200, { 'Content-Type': 'text/html' }).end('<!doctype html><body>')
    : serve(request, response),
);
await once(server.listen(0, '127.0.0.1'), 'listening');
if (values.firefox) await lendSoundCard();
const browser = await puppeteer.launch(values.firefox ? firefoxOptions() : await chromeOptions(['--mute-audio']));
const page = await browser.newPage();
await page.goto(`http://127.0.0.1:${server.address().port}/`);

const widths = [Math.max(4, ...files.map(({ length }) => length)), 7, 9, 5, 9, 4, 11];
const print = (...cells) =>
  console.log(cells.map((cell, index) => `${cell ?? '-'}`.padEnd(widths[index] ?? 0)).join('  '));
print('File', 'Backend', 'Picture', 'Sound', 'Length', 'Seek', 'First frame', 'Verdict');
let whole = 0;
for (const file of files) {
  const url = `/corpus/${file.split('/').map(encodeURIComponent).join('/')}`;
  const facts = await page.evaluate(
    `import('/scripts/measure.js').then(({ measure }) => measure(${JSON.stringify(url)}, ${PATIENCE_MS}))`,
  );
  const faults = faultsOf(facts, answers.get(file));
  const [yes, ms] = [(fact) => (fact ? 'yes' : '-'), (fact) => (fact === undefined ? '-' : `${fact ?? '∞'} ms`)];
  if (!faults.length) whole++;
  print(
    file,
    facts.backend,
    facts.picture?.join('×'),
    yes(facts.sound),
    ms(facts.length),
    yes(facts.seek),
    ms(facts.firstFrame),
    faults.join('; ') || 'whole',
  );
}
console.log(`\n${whole} of ${files.length} whole`);
await browser.close();
server.close().closeAllConnections();
process.exitCode = whole === files.length ? 0 : 1;
