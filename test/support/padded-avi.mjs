/** The same AVI at a higher bit rate: a JUNK chunk follows each packet, up to about `size` bytes in all. */
export function padAvi(file, size) {
  const movi = file.indexOf('movi');
  const indexAt = file.lastIndexOf('idx1');
  const head = Buffer.from(file.subarray(0, movi + 4));
  const index = Buffer.from(file.subarray(indexAt));
  const count = index.readUInt32LE(4) / 16;
  const junk = Buffer.alloc(2 * Math.floor(size / count / 2));
  junk.write('JUNK');
  junk.writeUInt32LE(junk.length - 8, 4);
  const chunks = [];
  let offset = 4;
  for (let entry = 8; entry < 8 + 16 * count; entry += 16) {
    const start = movi + index.readUInt32LE(entry + 8);
    const length = 8 + 2 * Math.ceil(index.readUInt32LE(entry + 12) / 2);
    index.writeUInt32LE(offset, entry + 8);
    chunks.push(file.subarray(start, start + length), junk);
    offset += length + junk.length;
  }
  head.writeUInt32LE(offset, movi - 4);
  head.writeUInt32LE(movi + offset + index.length - 8, 4);
  return Buffer.concat([head, ...chunks, index]);
}
