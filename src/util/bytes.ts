export type Bytes = ArrayBuffer | ArrayBufferView;

export const NO_BYTES = new Uint8Array();

export const toUint8 = (bytes: Bytes): Uint8Array =>
  ArrayBuffer.isView(bytes) ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength) : new Uint8Array(bytes);

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** Always a copy. */
export function joinBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

export const latin1 = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

/** Containers pad text with zeros. */
export const utf8 = (bytes?: Uint8Array): string => new TextDecoder().decode(bytes).replaceAll('\0', '');

export const upToZero = (bytes: Uint8Array): Uint8Array =>
  bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes;

/** Big-endian. */
export const toUnsigned = (bytes: Uint8Array): number => bytes.reduce((value, byte) => value * 256 + byte, 0);
