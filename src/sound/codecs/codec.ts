import type { Samples } from '../samples.js';

/** An instance may carry state from block to block, so it serves one stream in one direction. */
export interface Codec {
  /** Fills `samples` from `bytes`: whole blocks, of which only the stream's last may be cut short. */
  decode(bytes: Uint8Array, samples: Samples): void;
  /** Fills the zeroed `bytes` from `samples`, which are whole blocks. */
  encode(samples: Samples, bytes: Uint8Array): void;
}
