// AVI and raw streams store H.264 and HEVC in decode order with no presentation times. The order is recovered from each
// frame's picture order count (POC), which ffmpeg's `trace_headers` logs.

/** The maximum reorder distance, in frames. */
const REACH = 17;
/** The POC has at least this many bits, and the parameter set says how many more. */
const LEAST_COUNT_BITS = 4;

const PACKET_MARK = 'Packet: ';
const COUNT_MARK = 'pic_order_cnt_lsb ';
const COUNT_BITS_MARK = 'log2_max_pic_order_cnt_lsb_minus4';
/** In H.264, only an IDR frame, which resets the POC, has this field. In HEVC an IDR frame has no POC field. */
const RESET_MARK = 'idr_pic_id';
export const TRACE_MARKS = [PACKET_MARK, COUNT_MARK, COUNT_BITS_MARK, RESET_MARK];

export interface OrderCount {
  /** Absent at an IDR frame, which resets the count. */
  readonly value?: number;
  /** The value wraps around at this. */
  readonly modulus: number;
}

/** The POC of each packet in a `trace_headers` log. */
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

/** Gives frames their presentation times: the nth frame by POC gets the nth decode time. */
export class DisplayOrder<Item extends { readonly time: number }> {
  /** In decode order. The first `#given` have been returned already. */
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

  /** The items whose time is now known, still in decode order. */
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
