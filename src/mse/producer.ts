/** Where one track's bytes go. */
export interface SourceBufferWriter {
  /** `offset` is added to the timestamps in the bytes, in seconds. */
  append(bytes: Uint8Array, offset?: number): Promise<void>;
  /** Says where a fragment begins. Only there may what has been played be cut off. */
  noteKeyFrame(time: number): void;
  /** Resolves when the playhead is near enough for what lies at `time` to be wanted. */
  room(time: number): Promise<void>;
  /** Says that this track has no more. */
  finish(): void;
}

/** The way by which one track reaches the browser. */
export interface Route {
  readonly type: string;
  /** Resolves with the time at which the track ran out. */
  feed(from: number, bufferWriter: SourceBufferWriter, signal: AbortSignal): Promise<number>;
}

/** Turns a file into what Media Source Extensions take, from any time on. */
export interface Producer {
  readonly duration: number;
  /** Media that runs out before `duration` is cut short. Otherwise that may be an estimate. */
  readonly hasExactEnd?: boolean;
  /** How much of that is pre-roll, which is decoded and never shown. The producer's times count from its start. */
  readonly offset?: number;
  /** The MIME type of each track. */
  readonly types: readonly string[];
  /** How far ahead of the playhead to work, in seconds. */
  readonly lead: number;
  /** Feeds a writer for each track, and resolves with the time at which the media ran out. */
  produce(from: number, bufferWriters: readonly SourceBufferWriter[], signal: AbortSignal): Promise<number>;
}
