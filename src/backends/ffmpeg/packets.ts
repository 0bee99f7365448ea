import type { Facts } from './probe.js';

/** A packet of one track, as the muxer `framecrc` lists it. Times are in seconds from the file's origin. */
export interface Packet {
  /** The PTS, or the DTS if the container has none. */
  readonly time: number;
  readonly decodeTime: number;
  readonly duration: number;
  readonly size: number;
  readonly isKey: boolean;
}

/** A GOP. */
export interface Group {
  readonly key: Packet;
  /** No frame of the file comes before it. */
  readonly isFirst: boolean;
  /** The next key frame's time, or a lower bound for it if none has been listed. */
  readonly nextKeyTime: number;
}

/** How ffmpeg writes that there is no timestamp. */
const NO_TIMESTAMP = '-9223372036854775808';
const KEY_FLAG = 1;

/** The ffmpeg output options that copy a track's packets up to a timestamp. A format and a file have to follow. */
export function copyOptions(index: number, until: number): string {
  return `-map 0:${index} -c copy -copyinkf ${until < Infinity ? `-to ${until.toFixed(6)}` : ''}`;
}

export function parsePackets(list: Uint8Array | undefined, { origin, video }: Facts, index: number): Packet[] {
  const delay = index === video?.index ? video.delay : 0;
  const text = new TextDecoder().decode(list);
  const [, numerator, denominator] = /^#tb 0: (\d+)\/(\d+)/m.exec(text) ?? [];
  const seconds = (ticks?: string): number => (Number(ticks) * Number(numerator)) / Number(denominator);
  const lines = text.split('\n').filter((line) => line && !line.startsWith('#'));
  return lines.map((line) => {
    const [, dts, pts, duration, size, , ...more] = line.split(/,\s*/);
    const flags = more.find((field) => field.startsWith('F='))?.slice('F='.length) ?? KEY_FLAG;
    return {
      time: (pts === NO_TIMESTAMP ? seconds(dts) : seconds(pts) - delay) - origin,
      decodeTime: seconds(dts) - origin,
      duration: seconds(duration),
      size: Number(size),
      isKey: !!(Number(flags) & KEY_FLAG),
    };
  });
}

export const endOf = (packets: readonly Packet[]): number =>
  packets.reduce((end, { time, duration }) => Math.max(end, time + duration), 0);
