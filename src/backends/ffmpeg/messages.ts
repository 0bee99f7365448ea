/** The first message to the worker. The file then lies at `/input/file`. */
export interface Setup {
  readonly coreURL: string;
  readonly module: WebAssembly.Module;
  readonly file: Blob | RemoteFile;
}

/** A file whose server answers ranges. */
export interface RemoteFile {
  readonly url: string;
  readonly size: number;
  readonly withCredentials: boolean;
}

export interface Job {
  readonly tool: 'exec' | 'ffprobe';
  readonly words: readonly string[];
  /** The files to send back. */
  readonly outputs: readonly string[];
}

/** A part of the file could not be fetched. */
export interface ReadFailure {
  /** The HTTP status, if an answer came. */
  readonly status?: number;
}

/** The answer to a job. While it works, the worker also sends `null` as a sign of life. */
export interface Reply {
  readonly files: Uint8Array<ArrayBuffer>[];
  readonly log: string;
  readonly readFailure?: ReadFailure;
  readonly crash?: string;
}
