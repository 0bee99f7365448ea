import { existsSync, readFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { KEY, KEY_ID } from './clear-key.js';

const SECRET = 'Bearer open-sesame';

const BEGAN = Date.now();
const FIXTURES = join(import.meta.dirname, '../fixtures');
const TYPES = {
  '.mp4': 'video/mp4',
  '.webm': 'video/webm',
  '.mp3': 'audio/mpeg',
  '.gif': 'image/gif',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.html': 'text/html',
};
/** Under /media/lost-TOKEN/ a stream's second segment is missing; under /media/flaky-TOKEN/ it fails once. */
const failedOnce = new Set();
const base64 = (hex) => Buffer.from(hex, 'hex').toString('base64url');
const MADE_UP = {
  licence: Buffer.from(JSON.stringify({ keys: [{ kty: 'oct', kid: base64(KEY_ID), k: base64(KEY) }] })),
  'broken.m3u8': Buffer.from('#EXTM3U\n#EXT-X-NONSENSE\n'),
  'broken.mpd': Buffer.from('<?xml version="1.0"?><MPD><Period'),
  empty: Buffer.alloc(0),
  login: Buffer.from('<!DOCTYPE html><title>Sign in</title><form></form>'),
  noise: Buffer.from(Array.from({ length: 5000 }, (_, index) => (index * index * 31 + 7) % 251)),
};

/** The requests seen for each `tag`. */
const logs = new Map();
/** How often each file of each tag has been cut off. */
const breaks = new Map();
const mended = new Set();

/**
 * Koa middleware that serves fixtures at /media/NAME, with the faults that the query asks for: `file` (another name's
 * bytes), `type`, `status`, `length` (cut short), `claim` (a false Content-Length), `norange`, `cors`, `stall`, `drop`,
 * `late` (delays names with this text), `most` (the longest range), and `cut` or `hang` (at that fraction of the file,
 * so many `times`). It refuses HEAD, as signed addresses do. At /media/~QUERY/NAME a manifest's segments have the faults
 * too, or `only` the names with this text. `needs` names a header that must say SECRET. `redirect` leads to the `same`
 * or the `other` origin, with the faults of `then`.
 * With `tag`, /media-log/TAG lists the requests, and /media-mend/TAG ends the cuts.
 * /relay?to=ADDRESS serves the same by way of a relay.
 */
export function mediaServer(context, next) {
  if (context.path.startsWith('/media-log/')) {
    context.set('Cache-Control', 'no-store');
    context.body = logs.get(context.path.split('/').pop()) ?? [];
    return;
  }
  if (context.path.startsWith('/media-mend/'))
    return void (context.body = mended.add(context.path.split('/').pop()).size);
  const relayed = context.path === '/relay';
  const { pathname, searchParams: query } = new URL(relayed ? context.query.to : context.href);
  if (!pathname.startsWith('/media/')) return next();

  const inPath = new URLSearchParams(/\/~([^/]*)/.exec(pathname)?.[1]);
  if (basename(pathname).includes(inPath.get('only') ?? '')) for (const fault of inPath) query.set(...fault);
  const entry = {
    url: context.url,
    method: context.method,
    range: context.get('Range'),
    relayed,
    mode: context.get('Sec-Fetch-Dest'),
    open: true,
    host: context.hostname,
    carried: Object.keys(context.headers).filter((name) => context.get(name).includes('sesame')),
  };
  if (query.has('tag')) logs.set(query.get('tag'), [...(logs.get(query.get('tag')) ?? []), entry]);
  context.res.on('close', () => (entry.open = false));
  // Past the runner's own middleware, which would rewrite HTML and add caching.
  context.respond = false;
  context.status = 200;
  const [, fault, token] = /^\/media\/(lost|flaky)-([\w-]+)\//.exec(pathname) ?? [];
  if (fault && /(hls-1|dash-0-2)\.m4s$/.test(pathname) && !failedOnce.has(token)) {
    if (fault === 'flaky') failedOnce.add(token);
    query.set('status', fault === 'flaky' ? 503 : 404);
  }
  const name = query.get('file') ?? pathname.split('/').pop();
  if (query.has('late') && name.includes(query.get('late')))
    setTimeout(answer, 300, context.req, context.res, name, query);
  else answer(context.req, context.res, name, query);
}

/** A live stream of one-second segments, of which the last 12 are in the window. */
function liveManifest(name) {
  const now = Math.floor((Date.now() - BEGAN) / 1000);
  const read = (file) => readFileSync(join(FIXTURES, file), 'utf8');
  if (name === 'live.m3u8') {
    const segments = Array.from(
      { length: 12 },
      (_, index) => `#EXT-X-DISCONTINUITY\n#EXTINF:1,\nhls-large-0.ts?${now + index}\n`,
    );
    return Buffer.from(
      `#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXT-X-MEDIA-SEQUENCE:${now}\n#EXT-X-DISCONTINUITY-SEQUENCE:${now}\n${segments.join('')}`,
    );
  }
  if (name === 'live.mpd') {
    const [set] = /<AdaptationSet id="0".*?<\/AdaptationSet>/s.exec(read('clip.mpd'));
    const periods = Array.from({ length: 8 }, (_, index) => 2 * ((now >> 1) + index)).map(
      (start) => `<Period id="${start}" start="PT${start}S">${set}</Period>`,
    );
    const timing = `availabilityStartTime="${new Date(BEGAN - 13_000).toISOString()}" minimumUpdatePeriod="PT1S" timeShiftBufferDepth="PT11S" suggestedPresentationDelay="PT2S" minBufferTime="PT1S"`;
    return Buffer.from(`<MPD xmlns="urn:mpeg:dash:schema:mpd:2011" type="dynamic" ${timing}>${periods.join('')}</MPD>`);
  }
}

function answer(request, response, name, query) {
  const path = join(FIXTURES, name);
  let bytes = liveManifest(name) ?? MADE_UP[name] ?? (existsSync(path) ? readFileSync(path) : undefined);
  response.setHeader('Cache-Control', 'no-store');
  response.setHeader('Content-Type', query.get('type') ?? TYPES[extname(name)] ?? 'application/octet-stream');
  if (query.has('cors')) response.setHeader('Access-Control-Allow-Origin', '*');
  if (request.method === 'HEAD') return response.writeHead(403).end();
  if (request.method === 'OPTIONS') {
    if (query.get('cors') === 'headers') response.setHeader('Access-Control-Allow-Headers', 'Authorization, *');
    return response.writeHead(204).end();
  }
  if (query.has('needs') && request.headers[query.get('needs')] !== SECRET) return response.writeHead(401).end();
  if (query.has('redirect')) {
    const { hostname, port } = new URL(`http://${request.headers.host}`);
    const other = hostname === 'localhost' ? '127.0.0.1' : 'localhost';
    const host = query.get('redirect') === 'same' ? hostname : other;
    const faults = `${query.get('then') ?? ''}&tag=${query.get('tag')}`;
    return response.writeHead(302, { Location: `http://${host}:${port}/media/~${faults}/${name}` }).end();
  }
  if (query.has('stall')) return;
  if (query.has('drop')) return response.destroy();
  if (!bytes || query.has('status')) return response.writeHead(Number(query.get('status') ?? 404)).end('Refused');
  // A manifest that names its segments on the other origin.
  if (query.has('abroad') && /m3u8|mpd/.test(name)) {
    const base = `http://localhost:${request.socket.localPort}/media/~cors=headers&amp;tag=${query.get('tag')}/`;
    const text = `${bytes}`.replace(/<Period/, `<BaseURL>${base}</BaseURL><Period`);
    bytes = Buffer.from(text.replace(/^hls-\d\.m4s$/gm, `${base.replace('&amp;', '&')}$&`));
  }
  if (query.has('length')) bytes = bytes.subarray(0, Number(query.get('length')));

  const send = (start, end) => {
    const limit = Math.floor(bytes.length * (query.get('cut') ?? query.get('hang') ?? 1));
    const key = `${query.get('tag')} ${name}`;
    const broken = breaks.get(key) ?? 0;
    const isSpared =
      /m3u8|mpd|init/.test(name) || mended.has(query.get('tag')) || broken >= Number(query.get('times') ?? Infinity);
    if (end <= limit || isSpared) return response.end(bytes.subarray(start, end));
    breaks.set(key, broken + 1);
    response.flushHeaders();
    // A browser drops what came along with the cut, so the bytes get a head start.
    response.write(
      bytes.subarray(start, Math.max(start, limit)),
      () => query.has('cut') && setTimeout(() => response.destroy(), 50),
    );
  };
  const range = !query.has('norange') && /bytes=(\d+)-(\d*)/.exec(request.headers.range ?? '');
  if (!range) {
    const claimed = !request.headers.range && query.get('claim');
    response.writeHead(200, { 'Content-Length': claimed || bytes.length });
    return claimed ? response.write(bytes) : send(0, bytes.length);
  }
  const start = Number(range[1]);
  const end = Math.min(
    Number(range[2] || Infinity),
    bytes.length - 1,
    start + Number(query.get('most') ?? Infinity) - 1,
  );
  if (start > end) return response.writeHead(416, { 'Content-Range': `bytes */${bytes.length}` }).end();
  response.writeHead(206, {
    'Accept-Ranges': 'bytes',
    'Content-Range': `bytes ${start}-${end}/${bytes.length}`,
    'Content-Length': end - start + 1,
  });
  send(start, end + 1);
}
