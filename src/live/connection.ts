import type { BackendContext, Playback } from '../player/backend.js';

/** What is known of a response whose media has been played to its end. */
export interface Delivery {
  /** How long the response was open. */
  readonly seconds: number;
  /** It is known to have broken off. A server that sends no chunks leaves that open. */
  readonly wasCut: boolean;
}

/** One response of an endless stream, and the `<video>` that plays it. */
export interface Connection {
  readonly playback: Playback;
  delivery(): Delivery;
}

/** Resolves when the first frame shows. The connection lasts until the context's signal aborts. */
export type Connect = (context: BackendContext) => Promise<Connection>;
