import { BLOCK, type BlockMessage } from './messages.js';

/** Cuts bytes that begin at a block of the file into messages. Each has a buffer of its own, to be transferred. */
export function toBlocks(bytes: Uint8Array, start: number): BlockMessage[] {
  return Array.from({ length: Math.ceil(bytes.length / BLOCK) }, (_, offset) => ({
    type: 'block',
    index: start / BLOCK + offset,
    bytes: bytes.slice(offset * BLOCK, (offset + 1) * BLOCK),
  }));
}
