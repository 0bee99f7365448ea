// A transport stream has no index, so Mediabunny finds a time by bisection, with a request for each step. These spare it the waits.
import { BufferSource, Input, MPEG_TS } from 'mediabunny';
import type { MediaResource } from '../../io/media-resource.js';
import { joinBytes } from '../../util/bytes.js';
import { once } from '../../util/once.js';

/** Mediabunny bisects chunks of this size. With another, lookups would only be slower. */
const CHUNK_BYTES = 5 * 2 ** 20;
/** It reads no more than this on either side of each place that it looks at. */
const LOOKED_AT_BYTES = 128 * 1024;
const END_BYTES = 512 * 1024;
/** A whole number of packets, whether those have 188, 192 or 204 bytes. */
const PACKET_MULTIPLE = 153_408;
/** No stream has more bytes in a second. */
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

/** The file with its middle cut out ends when the whole does. */
async function findEnd(resource: MediaResource): Promise<number | undefined> {
  const { signal, size = 0 } = resource;
  const cut = Math.floor((size - 2 * END_BYTES) / PACKET_MULTIPLE) * PACKET_MULTIPLE;
  const parts = await Promise.all([resource.read(0, END_BYTES, signal), resource.read(END_BYTES + cut, size, signal)]);
  const input = new Input({ formats: [MPEG_TS], source: new BufferSource(joinBytes(parts)) });
  const [times] = await Promise.allSettled([Promise.all([input.getFirstTimestamp(), input.computeDuration()])]);
  input.dispose();
  // Where the last part has no frame, or the cut has hit a header, the whole file is asked.
  return times.status === 'fulfilled' && times.value[1] - times.value[0] > size / MOST_BYTE_RATE
    ? times.value[1]
    : undefined;
}

/** Fetches, side by side, the places that a lookup will visit if the bit rate is even. */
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
