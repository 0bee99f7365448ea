import type { Bytes } from '../../util/bytes.js';

/** Requests one file: `fetch` with its URL already bound. */
export type Requester = (init: RequestInit) => Promise<Response>;

export type SoundSource = Bytes | Blob | string | URL | ReadableStream<Uint8Array> | Requester;

export interface ByteSource {
  /** `Infinity` until it is known. */
  readonly size: number;
  readonly seekable: boolean;
  /** Returns fewer bytes only at the end. The caller must not change them. */
  readAt(position: number, length: number): Promise<Uint8Array>;
  /** Allows dropping the bytes before `position`: they are not read again without a seek. */
  forget?(position: number): void;

  close?(): void;
}
