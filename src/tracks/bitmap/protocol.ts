import type { BitmapFormat } from '../../probe/media-info.js';

export interface DecodeRequest {
  readonly format: BitmapFormat;
  /** VobSub's size and palette. */
  readonly header: string;
  /** The last is the one to show. In PGS it may build on those before. */
  readonly samples: readonly Uint8Array[];
}

export interface Bitmap {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8Array;
}

/** All that shows at one time, on a screen of this size. */
export interface Composition {
  readonly width: number;
  readonly height: number;
  readonly bitmaps: readonly Bitmap[];
  /** In seconds, if the subtitle itself says when it ends. */
  readonly duration?: number;
}

/** `blocked` says why WebAssembly did not start. */
export type DecodeReply = { composition: Composition } | { damaged: true } | { blocked: string };
