// A transport stream has no index, so Mediabunny seeks by bisection, with a request for each step. These functions
// fetch the bytes in parallel instead.
import { BufferSource, Input, MPEG_TS } from 'mediabunny';
import type { MediaResource } from '../../io/media-resource.js';
import { joinBytes } from '../../util/bytes.js';
import { once } from '../../util/once.js';

/** Mediabunny's chunk size for bisection. If that changes, seeks still work but are slower. */
const CHUNK_BYTES = 5 * 2 ** 20;
/** Mediabunny reads at most this much on either side of each bisection point. */
const LOOKED_AT_BYTES = 128 * 1024;
const END_BYTES = 512 * 1024;
/** A whole number of packets, whether those have 188, 192 or 204 bytes. */
const PACKET_MULTIPLE = 153_408;
/** 200 Mbit/s. A duration that implies a higher rate is wrong. */
const MOST_BYTE_RATE = 25e6;

interface LongFile {
  readonly resource: MediaResource;
  readonly findEnd: () => Promise<number | undefined>;
}

const longFiles = new WeakMap<Input, LongFile>();

export function watchLongFile(input: Input, resource: MediaResource): void {
  if (!resource.blob && resource.size! > CHUNK_BYTES)
    longFiles.set(input, { resource, findEnd: once(() => findEnd(resource)) });
}

/** The timestamp at which a long transport stream ends. Nothing for any other file. */
export const endOfLongFile = async (input: Input): Promise<number | undefined> => longFiles.get(input)?.findEnd();

/** Finds the end time by demuxing only the first and last 512 KiB, joined. */
async function findEnd(resource: MediaResource): Promise<number | undefined> {
  const { signal, size = 0 } = resource;
  const cut = Math.floor((size - 2 * END_BYTES) / PACKET_MULTIPLE) * PACKET_MULTIPLE;
  const parts = await Promise.all([resource.read(0, END_BYTES, signal), resource.read(END_BYTES + cut, size, signal)]);
  const input = new Input({ formats: [MPEG_TS], source: new BufferSource(joinBytes(parts)) });
  const [times] = await Promise.allSettled([Promise.all([input.getFirstTimestamp(), input.computeDuration()])]);
  input.dispose();
  // If the tail has no frame or the cut broke a header, return undefined, and the caller demuxes the whole file.
  return times.status === 'fulfilled' && times.value[1] - times.value[0] > size / MOST_BYTE_RATE
    ? times.value[1]
    : undefined;
}

/** Prefetches in parallel the offsets that bisection will visit if the bit rate is constant. */
export async function prepareLookup(input: Input, timestamp: number): Promise<void> {
  const file = longFiles.get(input);
  const end = await file?.findEnd();
  if (!file || end === undefined) return;
  const { resource } = file;
  const start = await input.getFirstTimestamp();
  if (timestamp <= start) return;
  const expected = (resource.size! * (timestamp - start)) / (end - start);
  const places: number[] = [];
  for (let [low, high] = [0, Math.ceil(resource.size! / CHUNK_BYTES) - 1]; low <= high;) {
    const middle = Math.floor((low + high) / 2);
    places.push(middle * CHUNK_BYTES);
    if (middle * CHUNK_BYTES <= expected) low = middle + 1;
    else high = middle - 1;
  }
  await Promise.all(
    places.map((place) => resource.load(place - LOOKED_AT_BYTES, place + LOOKED_AT_BYTES, resource.signal)),
  );
}
