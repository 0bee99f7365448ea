import { basename, extname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { bodyOf } from './media-bodies.mjs';
import { padAvi } from './padded-avi.mjs';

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
/** 64 s at 1.6 Mbit/s, made when it is first asked for. */
let paddedAvi;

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
 * `cookie` wants the one that /media-cookie sets, and `elements` a media element's request. Others get the status that
 * it names, a `stall`, or else a login page. `gzip` compresses the `whole`
 * file, each `range`, or the `stored` file of which ranges are then sent. `variants` redirects to each of these files in
 * turn.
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
  if (context.path === '/media-cookie') {
    context.set('Set-Cookie', 'member=yes; Path=/media; SameSite=None; Secure; Partitioned');
    return void (context.body = 'Set');
  }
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

/** The status, or `login`, for a request that may not have the file. */
function refusalOf({ headers }, query) {
  if (query.has('cookie') && !headers.cookie?.includes('member=yes')) return query.get('cookie') || 'login';
  if (query.has('elements') && headers['sec-fetch-dest'] === 'empty') return query.get('elements') || 'login';
}

function setFaults(context) {
  const tag = context.path.split('/').pop();
  laterFaults.set(tag, new URLSearchParams(context.querystring));
  for (const response of openResponses.get(tag) ?? []) if (!response.writableEnded) response.destroy();
  context.set('Cache-Control', 'no-store');
  context.body = 'Set';
}

function answer(request, response, name, query) {
  let bytes = name === 'padded.avi' ? (paddedAvi ??= padAvi(bodyOf('sync.avi'), 12_800_000)) : bodyOf(name);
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
  const refusal = refusalOf(request, query);
  if (refusal === 'stall') return;
  if (refusal) return response.writeHead(Number(refusal) || 200, { 'Content-Type': 'text/html' }).end(bodyOf('login'));
  if (query.has('redirect') && !query.has('status')) {
    const { hostname, port } = new URL(`http://${request.headers.host}`);
    const other = hostname === 'localhost' ? '127.0.0.1' : 'localhost';
    const host = query.get('redirect') === 'same' ? hostname : other;
    const faults = `tag=${query.get('tag')}&${query.get('then') ?? ''}`;
    const variants = query.get('variants')?.split(',') ?? [name];
    const file = variants[(logs.get(query.get('tag'))?.length ?? 0) % variants.length];
    return response.writeHead(302, { Location: `http://${host}:${port}/media/~${faults}/${file}` }).end();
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
  const gzip = query.get('gzip');
  if (gzip) response.setHeader('Content-Encoding', 'gzip');
  if (gzip === 'whole' || gzip === 'stored') bytes = gzipSync(bytes);

  const send = (start, end) => {
    if (gzip === 'range') return response.end(gzipSync(bytes.subarray(start, end)));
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
  const isIgnored =
    query.has('norange') || gzip === 'whole' || (query.has('whole') && /^bytes=0-/.test(request.headers.range));
  const range = !isIgnored && /bytes=(\d+)-(\d*)/.exec(request.headers.range ?? '');
  if (!range) {
    const claimed = !request.headers.range && query.get('claim');
    response.writeHead(200, gzip === 'range' ? {} : { 'Content-Length': claimed || bytes.length });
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
    ...(gzip !== 'range' && { 'Content-Length': end - start + 1 }),
  });
  send(start, end + 1);
}
