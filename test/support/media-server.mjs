import { basename, extname } from 'node:path';
import { bodyOf } from './media-bodies.mjs';

const SECRET = 'Bearer open-sesame';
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

/** The requests seen for each `tag`. */
const logs = new Map();
/** How often each file of each tag has been cut off. */
const breaks = new Map();
const mended = new Set();
/** For each tag, the faults that have taken the place of those in the address, and the responses that are open. */
const laterFaults = new Map();
const openResponses = new Map();

/**
 * Koa middleware that serves fixtures at /media/NAME, with the faults that the query asks for: `file` (another name's
 * bytes), `type`, `status`, `length` (cut short), `claim` (a false Content-Length), `norange`, `cors`, `stall`, `drop`,
 * `late` (delays names with this text), `most` (the longest range), and `cut` or `hang` (at that fraction of the file,
 * so many `times`). It refuses HEAD, as signed addresses do. At /media/~QUERY/NAME a manifest's segments have the faults
 * too, or `only` the names with this text. `needs` names a header that must say SECRET. `redirect` leads to the `same`
 * or the `other` origin, with the faults of `then`.
 * `endless` follows the bytes with zeros, under the length that it names if any, and `age` adds that header.
 * `hold` keeps back what lies from that fraction of a file or stream up to its last tenth. As real servers do, a `bucket`
 * sends CORS headers only when asked and may be cached, `whole` answers bytes=0- with 200, and `sizeless` states no size
 * in Content-Range. `etag` and `retry-after` add those headers, and `first` limits a `status` to so many requests.
 * With `tag`, /media-log/TAG lists the requests, /media-mend/TAG ends the cuts, and /media-faults/TAG?QUERY drops the
 * open connections and sets other faults.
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
  if (context.path.startsWith('/media-faults/')) return setFaults(context);
  const relayed = context.path === '/relay';
  const { pathname, searchParams: query } = new URL(relayed ? context.query.to : context.href);
  if (!pathname.startsWith('/media/')) return next();

  const inPath = new URLSearchParams(/\/~([^/]*)/.exec(pathname)?.[1]);
  if (basename(pathname).includes(inPath.get('only') ?? '')) for (const fault of inPath) query.set(...fault);
  const tag = query.get('tag');
  if (laterFaults.has(tag)) query.delete('hold');
  for (const fault of laterFaults.get(tag) ?? []) query.set(...fault);
  if (query.has('first') && logs.get(tag)?.length >= query.get('first')) query.delete('status');
  const entry = {
    at: Date.now(),
    isRefused: query.has('status') || query.has('drop'),
    url: context.url,
    method: context.method,
    range: context.get('Range'),
    relayed,
    mode: context.get('Sec-Fetch-Dest'),
    open: true,
    host: context.hostname,
    carried: Object.keys(context.headers).filter((name) => context.get(name).includes('sesame')),
  };
  if (tag) logs.set(tag, [...(logs.get(tag) ?? []), entry]);
  if (tag) openResponses.set(tag, [...(openResponses.get(tag) ?? []).filter(({ closed }) => !closed), context.res]);
  const { socket } = context.res;
  const sentBefore = socket.bytesWritten;
  context.res.on('close', () => Object.assign(entry, { open: false, sent: socket.bytesWritten - sentBefore }));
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

function sendWithoutEnd(response, length, start = '') {
  if (length) response.setHeader('Content-Length', length);
  const zeros = Buffer.alloc(2 ** 20);
  const send = () => response.write(zeros, (error) => error || send());
  response.write(start, send);
}

function setFaults(context) {
  const tag = context.path.split('/').pop();
  laterFaults.set(tag, new URLSearchParams(context.querystring));
  for (const response of openResponses.get(tag) ?? []) if (!response.writableEnded) response.destroy();
  context.set('Cache-Control', 'no-store');
  context.body = 'Set';
}

function answer(request, response, name, query) {
  let bytes = bodyOf(name);
  response.setHeader('Cache-Control', query.has('bucket') ? 'max-age=600' : 'no-store');
  if (query.has('etag') || query.has('bucket')) response.setHeader('ETag', `"${name}"`);
  if (query.has('age')) response.setHeader('Age', query.get('age'));
  if (query.has('retry-after')) response.setHeader('Retry-After', query.get('retry-after'));
  response.setHeader('Content-Type', query.get('type') ?? TYPES[extname(name)] ?? 'application/octet-stream');
  if (query.has('cors') || (query.has('bucket') && request.headers.origin))
    response.setHeader('Access-Control-Allow-Origin', '*');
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
  if (query.has('stall') || Number(query.get('at') ?? NaN) >= Number(query.get('hold') ?? NaN)) return;
  if (query.has('drop')) return response.destroy();
  if (query.has('endless')) return sendWithoutEnd(response, query.get('endless'), bytes);
  if (!bytes || query.has('status')) return response.writeHead(Number(query.get('status') ?? 404)).end('Refused');
  // A manifest that names its segments on the other origin.
  if (query.has('abroad') && /m3u8|mpd/.test(name)) {
    const base = `http://localhost:${request.socket.localPort}/media/~cors=headers&amp;tag=${query.get('tag')}/`;
    const text = `${bytes}`.replace(/<Period/, `<BaseURL>${base}</BaseURL><Period`);
    bytes = Buffer.from(text.replace(/^hls-\d\.m4s$/gm, `${base.replace('&amp;', '&')}$&`));
  }
  if (query.has('length')) bytes = bytes.subarray(0, Number(query.get('length')));

  const send = (start, end) => {
    const heldFrom = Math.floor(bytes.length * (query.get('hold') ?? 1));
    const isHeld = !query.has('at') && !/m3u8|mpd|init/.test(name) && end > heldFrom && start < 0.9 * bytes.length;
    if (isHeld) return response.write(bytes.subarray(start, Math.max(start, heldFrom)));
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
  const isIgnored = query.has('norange') || (query.has('whole') && /^bytes=0-/.test(request.headers.range));
  const range = !isIgnored && /bytes=(\d+)-(\d*)/.exec(request.headers.range ?? '');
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
  if (start > end)
    return response.writeHead(416, query.has('sizeless') ? {} : { 'Content-Range': `bytes */${bytes.length}` }).end();
  response.writeHead(206, {
    'Accept-Ranges': 'bytes',
    'Content-Range': `bytes ${start}-${end}/${query.has('sizeless') ? '*' : bytes.length}`,
    'Content-Length': end - start + 1,
  });
  send(start, end + 1);
}
