// Runs @ffmpeg/core. It imports only types, as it is compiled alone and shipped as text.
import type { Job, Reply, Setup } from './messages.js';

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

let setup: Setup;
let createCore: CreateCore | undefined;
let core: Core | undefined;
let jobs = 0;
let toldAt = 0;
let readFailure: string | undefined;
const blocks = new Map<number, Uint8Array>();

async function importCore(url: string): Promise<CreateCore> {
  const load = async (from: string): Promise<CreateCore | undefined> =>
    ((await import(from)) as { default?: CreateCore }).default;
  // The UMD build exports nothing when it is imported.
  const wrapped = async (): Promise<string> =>
    URL.createObjectURL(
      new Blob([await (await fetch(url)).text(), ';export default createFFmpegCore'], { type: 'text/javascript' }),
    );
  return (await load(url)) ?? (await load(await wrapped()))!;
}

/** ffmpeg cannot wait for a promise, so reads block. A worker may do that. */
function fetchBlock(index: number): Uint8Array {
  const { file } = setup;
  const [start, end] = [index * BLOCK, Math.min((index + 1) * BLOCK, file.size)];
  if (file instanceof Blob) return new Uint8Array(new FileReaderSync().readAsArrayBuffer(file.slice(start, end)));
  const block = new Uint8Array(end - start);
  // A server may send less than was asked for.
  for (let filled = 0, failures = 0; failures < TRIES;) {
    const request = new XMLHttpRequest();
    request.open('GET', file.url, false);
    request.responseType = 'arraybuffer';
    request.withCredentials = file.withCredentials;
    request.timeout = 30_000;
    request.setRequestHeader('Range', `bytes=${start + filled}-${end - 1}`);
    try {
      request.send();
    } catch {
      // The status is 0 then.
    }
    const bytes = new Uint8Array(request.status === 206 ? (request.response as ArrayBuffer) : new ArrayBuffer(0));
    block.set(bytes.subarray(0, block.length - filled), filled);
    filled += bytes.length;
    if (filled >= block.length) return block;
    if (!bytes.length && ++failures === TRIES) {
      readFailure = request.status
        ? `The server answered HTTP ${request.status}.`
        : 'The connection broke before the media had arrived.';
    }
  }
  return new Uint8Array();
}

function read(_: unknown, heap: Int8Array, offset: number, length: number, position: number): number {
  if (position >= setup.file.size || readFailure) return 0;
  // A long job is no stall.
  if (performance.now() - toldAt > 1000) {
    toldAt = performance.now();
    postMessage(null);
  }
  const index = Math.floor(position / BLOCK);
  const block = blocks.get(index) ?? fetchBlock(index);
  blocks.delete(index);
  if (block.length) blocks.set(index, block);
  if (blocks.size > BLOCKS_HELD) blocks.delete(blocks.keys().next().value!);
  const bytes = block.subarray(position % BLOCK, (position % BLOCK) + length);
  heap.set(bytes, offset);
  return bytes.length;
}

async function startCore(): Promise<Core> {
  createCore ??= await importCore(setup.coreURL);
  const started = await new Promise<Core>((resolve, reject) => {
    const instantiateWasm = (
      imports: WebAssembly.Imports,
      receive: (instance: WebAssembly.Instance) => void,
    ): object => {
      WebAssembly.instantiate(setup.module, imports).then(receive).catch(reject);
      return {};
    };
    createCore!({ instantiateWasm }).then(resolve, reject);
  });
  const { WORKERFS } = started.FS.filesystems;
  WORKERFS.stream_ops.read = read;
  started.FS.mkdir('/input');
  started.FS.mount(WORKERFS, { blobs: [{ name: 'file', data: { size: setup.file.size } }] }, '/input');
  return started;
}

async function run({ tool, words, outputs }: Job): Promise<Reply> {
  if (jobs++ % JOBS_PER_INSTANCE === 0 || !core) core = await startCore();
  const running = core;
  const log: string[] = [];
  readFailure = undefined;
  running.setLogger(({ message }) => log.length < 2000 && log.push(message));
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
  if ('module' in data) return void (setup = data);
  run(data).then(
    (reply) => postMessage(reply, { transfer: reply.files.map(({ buffer }) => buffer) }),
    (error: unknown) => {
      core = undefined;
      postMessage({ files: [], log: '', crash: String(error) } satisfies Reply);
    },
  );
};
