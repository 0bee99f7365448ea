// RIFF and IFF files: WAV, AVI and AIFF.
import { chunksOf } from '../sound/containers/chunks.js';
import type { ByteSource } from '../sound/io/byte-source.js';
import { latin1, toUnsigned, upToZero } from '../util/bytes.js';
import { endsBefore, statedEnd } from './cut-short.js';
import type { Container, Tags } from './media-info.js';
import { parseId3 } from './tags/id3.js';

const FILE_HEADER_BYTES = 12;
const MOST_CHUNKS = 64;
const DATA_CHUNKS = ['data', 'SSND', 'movi'];

export async function readContainer(file: ByteSource, head: Uint8Array): Promise<Container> {
  const text = latin1(head);
  const isLittleEndian = /^(RIFF|RF64)/.test(text);
  const hasTags = /^.{8}(WAVE|AIF[FC])/s.test(text);
  return {
    tracks: [],
    isCutShort: isFinite(file.size) && endsBefore(file, await endOfData(file, isLittleEndian)),
    isBigEndianWave: text.startsWith('RIFX'),
    readTags: hasTags ? (source) => readTags(source, isLittleEndian) : undefined,
  };
}

const chunksIn = (file: ByteSource, start: number, isLittleEndian: boolean): ReturnType<typeof chunksOf> =>
  chunksOf({ size: file.size, peek: (length, at = 0) => file.readAt(at, length) }, start, isLittleEndian);

/** Where the data chunk should end. An index or tags may follow, but the file plays whole without those. */
async function endOfData(file: ByteSource, isLittleEndian: boolean): Promise<number> {
  let count = 0;
  for await (const { id, start, size } of chunksIn(file, FILE_HEADER_BYTES, isLittleEndian)) {
    if (DATA_CHUNKS.includes(id === 'LIST' ? latin1(await file.readAt(start, 4)) : id)) return statedEnd(start, size);
    if (++count === MOST_CHUNKS) break;
  }
  return 0;
}

async function readTags(file: ByteSource, isLittleEndian: boolean): Promise<Tags> {
  const id3: Uint8Array[] = [];
  const texts: [name: string, text: Uint8Array][] = [];
  let longDataBytes: number | undefined;
  for await (const chunk of chunksIn(file, FILE_HEADER_BYTES, isLittleEndian)) {
    const { id, start, size } = chunk;
    // RF64 states the size of its data in a chunk of its own.
    if (id === 'ds64') longDataBytes = toUnsigned((await file.readAt(start + 8, 8)).toReversed());
    if (id === 'data') chunk.size = longDataBytes ?? size;
    if (id.toUpperCase() === 'ID3 ') id3.push(await file.readAt(start, size));
    if (id === 'NAME' || id === 'AUTH') texts.push([id, await file.readAt(start, size)]);
    if (id !== 'LIST' || !/^INF[O0]$/.test(latin1(await file.readAt(start, 4)))) continue;
    const list = { ...file, size: start + size };
    for await (const item of chunksIn(list, start + 4, isLittleEndian))
      texts.push([item.id, upToZero(await file.readAt(item.start, Math.min(item.size, size)))]);
  }
  const tags = parseId3(id3);
  return { texts: [...tags.texts, ...texts], pictures: tags.pictures };
}
