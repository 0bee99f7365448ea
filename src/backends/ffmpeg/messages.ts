/** The first message to the worker. The file then lies at `/input/file`. */
export interface Setup {
  readonly coreURL: string;
  readonly module: WebAssembly.Module;
  readonly file: Blob | { readonly url: string; readonly size: number; readonly withCredentials: boolean };
}

export interface Job {
  readonly tool: 'exec' | 'ffprobe';
  readonly words: readonly string[];
  /** The files to send back. */
  readonly outputs: readonly string[];
}

export interface Reply {
  readonly files: Uint8Array<ArrayBuffer>[];
  readonly log: string;
  readonly readFailure?: string;
  readonly crash?: string;
}
