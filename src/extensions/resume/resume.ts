import type { Extension, ExtensionContext, MediaCtrl, Move, ResumeProgress, ResumeStore } from '../../core.js';
import type { Clock } from '../../util/clock.js';
import { messageOf } from '../../util/errors.js';
import { localFileName } from '../../util/file-name.js';
import { qualitySourcesIn, urlsOfItem } from '../../util/quality-sources.js';
import { listRanges } from '../../util/time-ranges.js';
import { keysOf } from './keys.js';
import { getLocal, setLocal } from './local-store.js';
import { ProgressRecord, type Slot } from './record.js';

/** The save interval, and so the most that a crash loses. Longer for a `resumeStore`, which may be a server. */
const INTERVAL_MS = { local: 2000, ofPage: 5000 };

/** `resume`: stores the position and what has been played, and begins the next visit there. */
export function resume(key: string | undefined, clock: Clock): Extension {
  return (player, context) => {
    const resumer = new Resumer(player, context, { key, clock });
    return {
      startTime: () => resumer.begin(),
      playedUpTo: () => resumer.playedUpTo,
      moved: (move) => resumer.noteMove(move),
      changed: () => resumer.noteState(),
      unloading: () => resumer.end(),
    };
  };
}

/** The URLs of all qualities. The first, the item's link or first `<source>`, is the key whichever one plays. */
function urlsOfMedia(player: MediaCtrl, address: string): string[] {
  const item = player.playlist?.item;
  const ofItem = item ? urlsOfItem(item) : [];
  if (ofItem.length > 1 && ofItem.includes(address)) return ofItem;
  const isChild = [...player.querySelectorAll('source')].some(({ src }) => src === address);
  return isChild ? [...qualitySourcesIn(player).map(({ src }) => src), address] : [];
}

interface Settings {
  readonly key?: string;
  readonly clock: Clock;
}

class Resumer {
  readonly #player: MediaCtrl;
  readonly #context: ExtensionContext;
  readonly #settings: Settings;
  #visit?: { readonly record: ProgressRecord; readonly source: unknown; readonly ended: AbortController };
  /** The previous load's pending writes, which may be for the same media. */
  #lastWrites?: Promise<void>;
  /** The unsaved position. Undefined if it has not changed, so that an idle tab never writes. */
  #position?: number;
  /** The first read failed, so playback did not start at the stored position, which must not be lowered. */
  #hasMissedStart = false;
  #wasPlaying = false;
  #hasEnded = false;
  #hasWarned = false;
  #savedAt = -Infinity;

  constructor(player: MediaCtrl, context: ExtensionContext, settings: Settings) {
    this.#player = player;
    this.#context = context;
    this.#settings = settings;
    const { signal } = context;
    const interval = player.resumeStore ? INTERVAL_MS.ofPage : INTERVAL_MS.local;
    const isDue = (): boolean => settings.clock.now() - this.#savedAt > interval;
    player.addEventListener('timeupdate', () => isDue() && !player.seeking && this.#save(), { signal });
    for (const type of ['pause', 'seeked', 'ended']) player.addEventListener(type, () => this.#save(), { signal });
    signal.addEventListener('abort', () => this.end());
  }

  get playedUpTo(): number {
    const { record, source } = this.#visit ?? {};
    return (source === this.#context.source && record?.stored?.played.at(-1)?.[1]) || 0;
  }

  async begin(): Promise<number | undefined> {
    this.end();
    const slot = this.#findSlot();
    if (!slot) return undefined;
    const record = new ProgressRecord(slot, this.#settings.clock, (error) => this.#warn(error));
    const ended = new AbortController();
    const { signal } = ended;
    const length = this.#player.length();
    this.#visit = { record, source: this.#context.source, ended };
    addEventListener('pagehide', () => this.#save(true), { signal });
    // A phone may kill a hidden page without `pagehide`.
    document.addEventListener('visibilitychange', () => this.#save(), { signal });
    await record.read(this.#lastWrites);
    if (signal.aborted) return undefined;
    this.#hasMissedStart = !record.stored;
    this.#context.update();
    const { position = 0 } = record.stored ?? {};
    return position > 0 && position < length ? position : undefined;
  }

  /** A rewind keeps the position from before it. Only finishing resets the position to 0. */
  noteMove({ from, to, cause }: Move): void {
    if (cause === 'rewind' && this.#wasPlaying) this.#position = from;
    else if (cause !== 'rewind' && cause !== 'start') this.#position = to;
    if (cause === 'rewind') this.#wasPlaying = false;
  }

  noteState(): void {
    const player = this.#player;
    if (!player.readyState) return;
    if (player.ended && !this.#hasEnded) this.#position = 0;
    else if (!player.seeking && (this.#wasPlaying || player.isPlaying()) && !player.isStopped())
      this.#position = player.tell();
    this.#hasEnded = player.ended;
    if (!player.seeking) this.#wasPlaying = player.isPlaying();
  }

  end(): void {
    this.#save();
    this.#visit?.ended.abort();
    this.#lastWrites = this.#visit?.record.saving ?? this.#lastWrites;
    this.#visit = undefined;
    this.#position = undefined;
    this.#wasPlaying = false;
  }

  #findSlot(): Slot | undefined {
    const { key } = this.#settings;
    const player = this.#player;
    const { duration, playlist, resumeStore } = player;
    const { address = '', blob } = this.#context.source ?? {};
    const [url = address, ...aliases] = urlsOfMedia(player, address);
    const keys = keysOf({
      key,
      url,
      aliases,
      fileName: (blob as File | undefined)?.name ?? localFileName(address, playlist?.item),
      duration,
      playlist: playlist?.items,
    });
    if (!keys) return undefined;
    if (!resumeStore) return { get: () => getLocal(keys), set: (progress) => setLocal(keys, progress) };
    const store = (): ResumeStore => player.resumeStore ?? resumeStore;
    return { get: () => store().get(keys.single), set: (progress) => store().set(keys.single, progress) };
  }

  #save(isClosing = false): void {
    const player = this.#player;
    const record = this.#visit?.record;
    if (!record || !player.readyState) return;
    this.noteState();
    const position = this.#position;
    if (position === undefined) return void (isClosing && record.flush());
    const played = listRanges(player.played).map(({ start, end }): ResumeProgress['played'][number] => [
      Math.round(start * 1000),
      Math.round(end * 1000),
    ]);
    this.#position = undefined;
    this.#savedAt = this.#settings.clock.now();
    record.save({ position: Math.round(position), played }, { keepsFurther: this.#hasMissedStart && !player.ended });
    if (isClosing) record.flush();
  }

  #warn(error: unknown): void {
    if (!this.#hasWarned) this.#context.warn(`The resumeStore has failed. ${messageOf(error)}`);
    this.#hasWarned = true;
  }
}
