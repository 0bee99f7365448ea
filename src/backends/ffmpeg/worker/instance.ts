import { FRAME_DEVICE, INPUT, type Job, type Setup } from '../messages.js';
import type { InputFile } from './input-file.js';
import { integration, letReadsWait, replaceStopCheck, stackResetOf, type Pacing } from './internals.js';

/** What is used of `@ffmpeg/core`. */
interface Core {
  FS: {
    filesystems: { WORKERFS: { stream_ops: { read: unknown } } };
    lookupPath(path: string): { node: { size: number } };
    makedev(major: number, minor: number): number;
    mkdev(path: string, device: number): void;
    mkdir(path: string): void;
    mount(type: unknown, options: unknown, path: string): void;
    readFile(path: string): Uint8Array<ArrayBuffer>;
    registerDevice(device: number, operations: object): void;
    unlink(path: string): void;
  };
  asm: WebAssembly.Exports;
  DEFAULT_ARGS: string[];
  DEFAULT_ARGS_FFPROBE: string[];
  /** The exit code, or -1 if ffmpeg did not exit by itself. */
  ret: number;
  _ffmpeg: (count: number, words: number) => void;
  _ffprobe: Core['_ffmpeg'];
  exec(...words: string[]): number;
  ffprobe(...words: string[]): number;
  reset(): void;
  setLogger(log: (line: { message: string }) => void): void;
  stringsToPtr(words: string[]): number;
}
type CreateCore = (options: object) => Promise<Core>;

/** What the instance asks of its owner. */
export interface Hooks extends Pacing {
  readonly file: InputFile;
  log(line: string): void;
  writeFrame(avFrame: Uint8Array): void;
}

const FREE_DEVICE_NUMBER = 70;

let createCore: CreateCore | undefined;

async function importCore(url: string): Promise<CreateCore> {
  const esm = (await import(url)) as { default?: CreateCore };
  if (esm.default) return esm.default;
  // The UMD build has no exports, so append one.
  const response = await fetch(url);
  const code = new Blob([await response.text(), ';export default createFFmpegCore'], { type: 'text/javascript' });
  const wrapped = (await import(URL.createObjectURL(code))) as { default: CreateCore };
  return wrapped.default;
}

/** One instance of ffmpeg, with the file mounted. */
export class Instance {
  readonly #core: Core;
  readonly #file: InputFile;
  readonly #resetStack: () => void;

  static async start({ coreURL, module }: Setup, hooks: Hooks): Promise<Instance> {
    createCore ??= await importCore(coreURL);
    const create = createCore;
    const core = await new Promise<Core>((resolve, reject) => {
      async function instantiate(imports: WebAssembly.Imports): Promise<WebAssembly.Instance> {
        replaceStopCheck(imports, hooks);
        letReadsWait(imports, hooks.file);
        return WebAssembly.instantiate(module, imports);
      }
      function instantiateWasm(imports: WebAssembly.Imports, take: (instance: WebAssembly.Instance) => void): object {
        instantiate(imports).then(take).catch(reject);
        return {};
      }
      create({ instantiateWasm }).then(resolve, reject);
    });
    return new Instance(core, hooks);
  }

  private constructor(core: Core, hooks: Hooks) {
    this.#core = core;
    this.#file = hooks.file;
    this.#resetStack = stackResetOf(core.asm);
    this.#mountInput();
    this.#addFrameDevice(hooks);
    // Each tool is a JavaScript wrapper until its first call, and JSPI needs the WebAssembly function itself.
    core.exec('-hide_banner');
    core.ffprobe('-hide_banner');
    core.setLogger(({ message }) => hooks.log(message));
  }

  /** Gives the job's files. Throws if ffmpeg crashes. */
  async run({ tool, words, outputs }: Job): Promise<Uint8Array<ArrayBuffer>[]> {
    const core = this.#core;
    core.reset();
    this.#resetStack();
    core.FS.lookupPath(INPUT).node.size = this.#file.size;
    if (tool === 'ffprobe') await this.#call(core._ffprobe, [...core.DEFAULT_ARGS_FFPROBE, ...words]);
    else await this.#call(core._ffmpeg, [...core.DEFAULT_ARGS, ...words]);
    return outputs.map((path) => this.#takeFile(path));
  }

  async #call(main: Core['_ffmpeg'], words: string[]): Promise<void> {
    const core = this.#core;
    try {
      await (integration?.promising(main) ?? main)(words.length, core.stringsToPtr(words));
    } catch (error) {
      // ffmpeg throws on a normal exit too, but then it has set an exit code.
      if (core.ret === -1) throw error;
    }
  }

  #takeFile(path: string): Uint8Array<ArrayBuffer> {
    try {
      const bytes = this.#core.FS.readFile(path);
      this.#core.FS.unlink(path);
      return bytes;
    } catch {
      // ffmpeg failed before it wrote this file, and its log says why.
      return new Uint8Array();
    }
  }

  #mountInput(): void {
    const { FS } = this.#core;
    const { WORKERFS } = FS.filesystems;
    WORKERFS.stream_ops.read = (_: unknown, heap: Int8Array, at: number, length: number, position: number): number => {
      const bytes = this.#file.read(position, length);
      new Uint8Array(heap.buffer).set(bytes, at);
      return bytes.length;
    };
    FS.mkdir('/input');
    FS.mount(WORKERFS, { blobs: [{ name: 'file', data: { size: this.#file.size } }] }, '/input');
  }

  #addFrameDevice(hooks: Hooks): void {
    const { FS } = this.#core;
    const device = FS.makedev(FREE_DEVICE_NUMBER, 0);
    FS.registerDevice(device, {
      write(_: unknown, heap: Int8Array, at: number, length: number): number {
        hooks.writeFrame(new Uint8Array(heap.buffer, at, length));
        return length;
      },
    });
    FS.mkdev(FRAME_DEVICE, device);
  }
}
