// AVI and raw streams hold H.264 and HEVC in the order of decoding, and do not say when a frame shows. The frames'
// own headers do, as a video order count, which ffmpeg's `trace_headers` logs.

/** No encoder puts a frame further than this from its place. */
const REACH = 17;
/** The count has at least this many bits, and the header says how many more. */
const LEAST_COUNT_BITS = 4;

const PACKET_MARK = 'Packet: ';
const COUNT_MARK = 'pic_order_cnt_lsb ';
const COUNT_BITS_MARK = 'log2_max_pic_order_cnt_lsb_minus4';
/** Only the header of a frame that sets the count back to 0 has this field, in H.264. In HEVC that frame has no count. */
const RESET_MARK = 'idr_pic_id';
export const TRACE_MARKS = [PACKET_MARK, COUNT_MARK, COUNT_BITS_MARK, RESET_MARK];

export interface OrderCount {
  /** Absent where the count starts anew. */
  readonly value?: number;
  /** The value wraps around at this. */
  readonly modulus: number;
}

/** The count of each packet in a log. */
export function parseOrderCounts(log: string): OrderCount[] {
  let modulus = Infinity;
  const counts = log.split(PACKET_MARK).map((text) => {
    const field = (mark: string): string | undefined => new RegExp(`${mark}.*= (\\d+)`).exec(text)?.[1];
    const [bits, value] = [field(COUNT_BITS_MARK), field(COUNT_MARK)];
    if (bits) modulus = 2 ** (Number(bits) + LEAST_COUNT_BITS);
    return { value: value && !text.includes(RESET_MARK) ? Number(value) : undefined, modulus };
  });
  // What comes before the first packet is the stream's header.
  return counts.slice(1);
}

/** Deals out the times of decoding to the frames, in the order in which they show. */
export class DisplayOrder<Item extends { readonly time: number }> {
  /** In the order of decoding. The first few have been given out already. */
  #entries: { item: Item; place: number }[] = [];
  #given = 0;
  #last = { value: 0, place: 0 };
  #highest = 0;

  add(item: Item, { value, modulus }: OrderCount): void {
    let place = this.#highest + modulus / 2;
    if (value !== undefined) {
      const distance = value - this.#last.value;
      place = this.#last.place + distance - modulus * Math.round(distance / modulus);
    }
    if (!isFinite(place)) place = this.#highest + 1;
    this.#last = { value: value ?? 0, place };
    this.#highest = Math.max(this.#highest, place);
    this.#entries.push({ item, place });
  }

  /** The items whose time is now known, still in the order of decoding. */
  take({ isLast }: { isLast: boolean }): Item[] {
    const entries = this.#entries;
    const ready = entries.slice(this.#given, isLast ? undefined : -REACH).map(({ item, place }) => {
      const rank = entries.filter((other) => other.place < place).length;
      return { ...item, time: entries[rank]!.item.time };
    });
    const given = this.#given + ready.length;
    this.#entries = entries.slice(Math.max(0, given - 2 * REACH));
    this.#given = Math.min(given, 2 * REACH);
    return ready;
  }
}
