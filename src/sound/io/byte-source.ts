import type { Bytes } from '../../util/bytes.js';

/** Requests one file, as `fetch` would with its address. */
export type Requester = (init: RequestInit) => Promise<Response>;

export type SoundSource = Bytes | Blob | string | URL | ReadableStream<Uint8Array> | Requester;

export interface ByteSource {
  /** `Infinity` until it is known. */
  readonly size: number;
  readonly seekable: boolean;
  /** Gives fewer bytes only at the end. The caller must not change them. */
  readAt(position: number, length: number): Promise<Uint8Array>;
  /** Says that nothing before `position` will be asked for without a seek. */
  forget?(position: number): void;

  close?(): void;
}
