import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PROJECT = join(import.meta.dirname, '../..');
const WITH_FFMPEG = `
  import { ffmpegBackend } from './ffmpeg.js';
  import { registerBackend } from './media-ctrl.js';
  const at = (name) => new URL('/decoder/esm/' + name, import.meta.url);
  registerBackend(ffmpegBackend({ coreURL: at('ffmpeg-core.js'), wasmURL: at('ffmpeg-core.wasm') }));`;
/** For each token, the pattern of the files that fail. */
const outages = new Map();

/**
 * Koa middleware that serves code untouched by the runner, to any origin: @ffmpeg/core at /decoder/, and `dist/` at
 * /kit/TOKEN/. /outage/TOKEN?files=PATTERN makes files of that copy fail. /page?policy=POLICY is an empty page,
 * and /shipped/ has the project's files as they are.
 */
export function kitServer(context, next) {
  const [, folder, token, ...rest] = context.path.split('/');
  const send = (status, type, body, headers) => {
    context.respond = false;
    const always = { 'Content-Type': type, 'Access-Control-Allow-Origin': '*' };
    context.res.writeHead(status, { ...always, ...headers }).end(body);
  };
  if (folder === 'page') {
    return send(200, 'text/html', '<!doctype html><body>', { 'Content-Security-Policy': context.query.policy });
  }
  if (folder === 'outage') {
    outages.set(token, context.query.files && new RegExp(context.query.files));
    return send(200, 'text/plain', '');
  }
  if (folder === 'shipped') return send(200, 'text/plain', readFileSync(join(PROJECT, token, ...rest)));
  // The runner's rewriting of imports takes time, and breaks the ProRes chunk.
  if (/^\/dist\/.*\.js$/.test(context.path) && existsSync(join(PROJECT, context.path))) {
    return send(200, 'text/javascript', readFileSync(join(PROJECT, context.path)));
  }
  if (rest[0] === 'with-ffmpeg.js') return send(200, 'text/javascript', WITH_FFMPEG);
  const root = { decoder: ['node_modules/@ffmpeg/core/dist', token], kit: ['dist'] }[folder];
  const path = root && join(PROJECT, ...root, ...rest);
  if (!path || !existsSync(path)) return next();
  if (outages.get(token) && outages.get(token).test(rest.at(-1))) return send(503, 'text/plain', 'Down');
  send(200, path.endsWith('.js') ? 'text/javascript' : 'application/wasm', readFileSync(path));
}
