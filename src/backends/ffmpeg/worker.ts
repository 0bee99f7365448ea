// Runs @ffmpeg/core. It imports only types, as it is compiled alone and shipped as text.
import type { Job, ReadFailure, RemoteFile, Reply, Setup } from './messages.js';

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

interface Core {
  FS: {
    filesystems: { WORKERFS: { stream_ops: { read: unknown } } };
    mkdir(path: string): void;
    mount(type: unknown, options: unknown, path: string): void;
    readFile(path: string): Uint8Array<ArrayBuffer>;
    unlink(path: string): void;
  };
  exec(...words: string[]): number;
  ffprobe(...words: string[]): number;
  reset(): void;
  setLogger(log: (line: { message: string }) => void): void;
}
type CreateCore = (options: object) => Promise<Core>;

/** An instance leaks, and has been seen to crash after 140 jobs. */
const JOBS_PER_INSTANCE = 40;
const BLOCK = 512 * 1024;
const BLOCKS_HELD = 24;
const TRIES = 4;
const REQUEST_TIMEOUT_MS = 30_000;
const PARTIAL_CONTENT = 206;
const SIGN_OF_LIFE_MS = 1000;
const MAX_LOG_LINES = 2000;

let setup: Setup;
let createCore: CreateCore | undefined;
let core: Core | undefined;
let jobs = 0;
let toldAt = 0;
let readFailure: ReadFailure | undefined;
/** By index, the one that was used longest ago first. */
const blocks = new Map<number, Uint8Array>();

async function importCore(url: string): Promise<CreateCore> {
  const esm = (await import(url)) as { default?: CreateCore };
  if (esm.default) return esm.default;
  // The UMD build exports nothing when it is imported.
  const response = await fetch(url);
  const code = new Blob([await response.text(), ';export default createFFmpegCore'], { type: 'text/javascript' });
  const wrapped = (await import(URL.createObjectURL(code))) as { default: CreateCore };
  return wrapped.default;
}

/** ffmpeg cannot wait for a promise, so reads block. A worker may do that. */
function requestRange(file: RemoteFile, start: number, end: number): { status: number; bytes: Uint8Array } {
  const request = new XMLHttpRequest();
  request.open('GET', file.url, false);
  request.responseType = 'arraybuffer';
  request.withCredentials = file.withCredentials;
  request.timeout = REQUEST_TIMEOUT_MS;
  request.setRequestHeader('Range', `bytes=${start}-${end - 1}`);
  try {
    request.send();
  } catch {
    // The status is 0 then.
  }
  const { status } = request;
  const bytes = status === PARTIAL_CONTENT ? new Uint8Array(request.response as ArrayBuffer) : new Uint8Array();
  return { status, bytes };
}

/** Gives no bytes, and sets `readFailure`, if the tries run out. */
function download(file: RemoteFile, start: number, end: number): Uint8Array {
  const block = new Uint8Array(end - start);
  let filled = 0;
  let failures = 0;
  // A server may send less than was asked for.
  while (filled < block.length) {
    const { status, bytes } = requestRange(file, start + filled, end);
    block.set(bytes.subarray(0, block.length - filled), filled);
    filled += bytes.length;
    if (!bytes.length) failures++;
    if (failures === TRIES) {
      readFailure = { status: status || undefined };
      return new Uint8Array();
    }
  }
  return block;
}

function loadBlock(index: number): Uint8Array {
  const { file } = setup;
  const start = index * BLOCK;
  const end = Math.min(start + BLOCK, file.size);
  if (file instanceof Blob) return new Uint8Array(new FileReaderSync().readAsArrayBuffer(file.slice(start, end)));
  return download(file, start, end);
}

function blockAt(index: number): Uint8Array {
  const block = blocks.get(index) ?? loadBlock(index);
  blocks.delete(index);
  if (block.length) blocks.set(index, block);
  const [oldest] = blocks.keys();
  if (oldest !== undefined && blocks.size > BLOCKS_HELD) blocks.delete(oldest);
  return block;
}

/** Takes the place of the read of Emscripten's file system. */
function read(_: unknown, heap: Int8Array, offset: number, length: number, position: number): number {
  if (position >= setup.file.size || readFailure) return 0;
  // A long job is no stall.
  if (performance.now() - toldAt > SIGN_OF_LIFE_MS) {
    toldAt = performance.now();
    postMessage(null);
  }
  const start = position % BLOCK;
  const bytes = blockAt(Math.floor(position / BLOCK)).subarray(start, start + length);
  heap.set(bytes, offset);
  return bytes.length;
}

function instantiate(create: CreateCore): Promise<Core> {
  return new Promise((resolve, reject) => {
    const instantiateWasm = (
      imports: WebAssembly.Imports,
      receive: (instance: WebAssembly.Instance) => void,
    ): object => {
      WebAssembly.instantiate(setup.module, imports).then(receive).catch(reject);
      return {};
    };
    create({ instantiateWasm }).then(resolve, reject);
  });
}

async function startCore(): Promise<Core> {
  createCore ??= await importCore(setup.coreURL);
  const started = await instantiate(createCore);
  const { WORKERFS } = started.FS.filesystems;
  WORKERFS.stream_ops.read = read;
  started.FS.mkdir('/input');
  started.FS.mount(WORKERFS, { blobs: [{ name: 'file', data: { size: setup.file.size } }] }, '/input');
  return started;
}

async function run({ tool, words, outputs }: Job): Promise<Reply> {
  const isWorn = jobs % JOBS_PER_INSTANCE === 0;
  jobs++;
  if (isWorn || !core) core = await startCore();
  const running = core;
  const log: string[] = [];
  readFailure = undefined;
  running.setLogger(({ message }) => {
    if (log.length < MAX_LOG_LINES) log.push(message);
  });
  running[tool](...words);
  running.reset();
  const files = outputs.map((path) => {
    try {
      const bytes = running.FS.readFile(path);
      running.FS.unlink(path);
      return bytes;
    } catch {
      // ffmpeg gave up before it made this one, and its log says why.
      return new Uint8Array();
    }
  });
  return { files, log: log.join('\n'), readFailure };
}

onmessage = ({ data }: MessageEvent<Setup | Job>): void => {
  if ('module' in data) {
    setup = data;
    return;
  }
  run(data).then(
    (reply) => postMessage(reply, { transfer: reply.files.map(({ buffer }) => buffer) }),
    (error: unknown) => {
      core = undefined;
      postMessage({ files: [], log: '', crash: String(error) } satisfies Reply);
    },
  );
};
