import { ENDLESS } from './endless-bodies.mjs';
import { SlidingWindow } from './sliding-window.mjs';

const TICK_MS = 40;
const WINDOW_SEGMENTS = 6;
const BURST_SECONDS = 3;
/** A `slow` answer comes in so many parts, one each second, which is longer than the window lasts. */
const SLOW_PARTS = 8;

/** The broadcast of each token. */
const stations = new Map();

function trickle(response, body) {
  if (!body) return response.writeHead(404).end();
  response.writeHead(200, { 'Content-Length': body.length });
  const size = Math.ceil(body.length / SLOW_PARTS);
  let sent = 0;
  const timer = setInterval(() => {
    response.write(body.subarray(sent, (sent += size)));
    if (sent >= body.length) response.end();
  }, 1000);
  response.on('close', () => clearInterval(timer));
}

class Station {
  requests = [];
  /** `drop`, `hang`, `late` (answers only when the fault has ended), `slow`, `page` or an HTTP status. */
  fault;
  /** The pattern of the names that have the fault. */
  only = /./;
  /** The responses that have not ended. */
  open = new Set();
  #lateAnswers = [];

  constructor(size) {
    this.window = new SlidingWindow(size);
  }

  /** Any fault but `hang` also cuts the connections that are open, unless they have just been closed. */
  command({ fault, only, close, window }) {
    if (window) this.window[window]();
    if (close) for (const response of this.open) response.end();
    if (fault === undefined) return;
    this.fault = fault;
    this.only = new RegExp(only ?? '.');
    for (const answer of this.#lateAnswers.splice(0)) answer();
    if (fault && fault !== 'hang' && !close) for (const response of this.open) response.destroy();
  }

  answer(response, name, query) {
    this.requests.push({ name, at: Date.now() });
    this.open.add(response);
    response.on('close', () => this.open.delete(response));
    response.setHeader('Cache-Control', 'no-store');
    // A browser repeats by itself a request that fails on a connection which it has used before.
    response.setHeader('Connection', 'close');
    const fault = this.only.test(name) && this.fault;
    if (fault === 'hang') return;
    if (fault === 'late') return void this.#lateAnswers.push(() => this.answer(response, name, query));
    if (fault === 'drop') return response.destroy();
    if (fault === 'page') return response.writeHead(200).end('<!doctype html><title>Back soon</title>');
    if (fault === 'slow') return trickle(response, this.window.read(name));
    if (fault) return response.writeHead(Number(fault)).end('Refused');
    if (query.endless) return this.#broadcast(response, query);
    const body = this.window.read(name);
    response.writeHead(body ? 200 : 404).end(body);
  }

  #broadcast(response, { endless, burst = BURST_SECONDS, speed = 1, seconds = Infinity, skip = 0, icy }) {
    const { type, pieces } = ENDLESS[endless];
    // Icecast sends no chunks, so that nothing tells a connection that is cut from one that is closed.
    if (icy) response.useChunkedEncodingByDefault = false;
    response.writeHead(200, { 'Content-Type': type, ...(icy && { 'icy-name': 'Test' }) });
    const source = pieces();
    for (let count = 0; count < skip; count++) source.next();
    const began = Date.now();
    let sent = 0;
    const send = () => {
      const due = Math.min(seconds, Number(burst) + ((Date.now() - began) / 1000) * speed);
      // What has an end is small, and is to arrive at once.
      const isFull = () => response.writableNeedDrain && seconds === Infinity;
      while (sent < due && this.fault !== 'hang' && !response.writableEnded && !isFull()) {
        const [bytes, length] = source.next().value;
        response.write(bytes);
        sent += length;
      }
      if (sent >= seconds) response.end();
    };
    const timer = setInterval(send, TICK_MS);
    response.on('close', () => clearInterval(timer));
    send();
  }
}

/**
 * Koa middleware that broadcasts, with no CORS headers. /live/TOKEN/index.m3u8 and index.mpd slide over a `window` of
 * segments. Any name with `endless` (`mp3`, `aac`, `ogg`, `ts` or `ac3`) is one response of no stated length: a `burst`
 * of seconds at once and the rest at `speed`, less the pieces to `skip`, for ever or for so many `seconds`.
 * /live-control/TOKEN passes its query to `Station.command`, and tells what has been requested and what is open.
 */
export function liveServer(context, next) {
  const [, folder, token, name] = context.path.split('/');
  if (folder !== 'live' && folder !== 'live-control') return next();
  if (!stations.has(token)) stations.set(token, new Station(Number(context.query.window ?? WINDOW_SEGMENTS)));
  const station = stations.get(token);
  if (folder === 'live') {
    context.respond = false;
    context.status = 200;
    return void station.answer(context.res, name, context.query);
  }
  station.command(context.query);
  context.set('Cache-Control', 'no-store');
  context.body = { requests: station.requests, open: station.open.size, newest: station.window.newest };
}
