/** Appends one track's bytes to its `SourceBuffer`. */
export interface SourceBufferWriter {
  /** `offset` is added to the timestamps in the bytes, in seconds. */
  append(bytes: Uint8Array, offset?: number): Promise<void>;
  /** Records the time of a fragment's key frame. Played media is evicted only up to such times. */
  noteKeyFrame(time: number): void;
  /** Backpressure: resolves when `time` is within the producer's `lead` of the playhead. */
  room(time: number): Promise<void>;
  /** Marks the end of this track. */
  finish(): void;
}

/** Converts one track for its `SourceBuffer`. */
export interface Route {
  readonly type: string;
  /** Resolves with the time at which the track ran out. */
  feed(from: number, bufferWriter: SourceBufferWriter, signal: AbortSignal): Promise<number>;
}

/** Converts a file to fragments for Media Source Extensions, starting at any time. */
export interface Producer {
  readonly duration: number;
  /** `duration` is exact, not an estimate, so media that ends earlier is truncated. */
  readonly hasExactEnd?: boolean;
  /** The seconds of pre-roll, which is decoded but never shown. `duration` and all other times include it. */
  readonly offset?: number;
  /** The MIME type of each track. */
  readonly types: readonly string[];
  /** How far ahead of the playhead to buffer, in seconds. */
  readonly lead: number;
  /** Feeds a writer for each track, and resolves with the time at which the media ran out. */
  produce(from: number, bufferWriters: readonly SourceBufferWriter[], signal: AbortSignal): Promise<number>;
}
