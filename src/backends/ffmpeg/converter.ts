import type { Outlet, Producer } from '../../mse/producer.js';
import { SOUND_RUN_UP_SECONDS, STEP_BACK_SECONDS } from '../../mse/run-ups.js';
import { SAMPLES_TYPE, SILENCE } from '../../mse/sample-writer.js';
import { NO_BYTES } from '../../util/bytes.js';
import { Decoder } from '../../sound/codecs/index.js';
import { SoundFormat } from '../../sound/format.js';
import { lengthOf, type Samples } from '../../sound/samples.js';
import { Copier } from './copier.js';
import type { Copy } from './copyable.js';
import type { Engine } from './engine.js';
import type { Entries } from './entry.js';
import type { PacketIndex } from './packet-index.js';
import { endOf } from './packets.js';
import { runPiece, type Outcome, type Task } from './piece-job.js';
import type { Facts, Sound } from './probe.js';
import { SoundJoiner } from './sound-joiner.js';
import { soundStartOf, type Piece } from './sound-output.js';

/** The first piece is short, for a quick start. Each job has to open the file again, so the others are not. */
const FIRST_PIECE_SECONDS = 1.5;
const PIECE_SECONDS = 5;
/** The browser gets a copied picture only up to a key frame, and encoders leave up to ten seconds between two. */
const PIECE_TO_KEY_FRAME_SECONDS = 9;
/** How far before a piece a job enters the file. Without an index, sound may lie that far from its picture. */
const RUN_UP_SECONDS = { indexed: 0.3, unindexed: 1.5 };
/** A browser plays past the end of a track only when it has all of the other, which has to fit in its buffer. */
const LONGEST_TAIL_SECONDS = 30;
/** Tracks that end within this time of the stated length end with it. */
const END_SLACK_SECONDS = 0.25;

/** What becomes of each track. A picture that is not copied is painted, and sound that is not copied is decoded. */
export interface Plan {
  readonly facts: Facts;
  readonly sound?: Sound;
  readonly pictureCopy?: Copy;
  readonly soundCopy?: Copy;
}

interface Means {
  readonly engine: Engine;
  readonly entries: Entries;
  readonly index?: PacketIndex;
}

/** Where the tracks of one run go. */
interface Writers {
  readonly picture?: Copier;
  readonly sound?: Copier | SoundJoiner;
}

/** Feeds a file to the browser piece by piece: the tracks that it decodes as they are, and other sound as samples. */
export class PieceConverter implements Producer {
  readonly duration: number;
  readonly types: string[] = [];
  readonly lead = 6;
  /** Known once a piece has met it. */
  pictureEnd = Infinity;
  readonly #plan: Plan;
  readonly #means: Means;
  readonly #isPainted: boolean;

  constructor(plan: Plan, means: Means) {
    const { facts, sound, pictureCopy, soundCopy } = plan;
    this.#plan = plan;
    this.#means = means;
    this.#isPainted = !!facts.picture && !pictureCopy;
    this.duration = facts.duration;
    if (pictureCopy) this.types.push(pictureCopy.type);
    if (sound ?? this.#isPainted) this.types.push(soundCopy?.type ?? SAMPLES_TYPE);
  }

  async produce(wanted: number, outlets: readonly Outlet[], signal: AbortSignal): Promise<number> {
    const { facts, sound } = this.#plan;
    const from = this.#isPainted ? Math.max(0, wanted - STEP_BACK_SECONDS) : wanted;
    const writers = await this.#openWriters(from, outlets, signal);
    // There is an outlet for each of `types`: the picture's is the first, and the sound's the last.
    const [firstOutlet, lastOutlet] = [outlets[0]!, outlets.at(-1)!];
    let tasks = this.#tasks();
    let reached: number;
    let piece = { start: from, end: Math.min(wanted + FIRST_PIECE_SECONDS, this.duration) };
    for (;;) {
      const outcomes = await this.#read(piece, tasks, writers.picture, signal);
      const [ofPicture, ofSound] = [facts.picture, sound].map((track) => track && outcomes.get(track.index));
      // To find no more of a track, a job has to read to the end of the file.
      tasks = tasks.filter(({ index }) => outcomes.get(index)?.goesOn);
      const samples = this.#samplesIn(ofSound?.bytes);
      reached = tasks.length ? piece.end : this.#endWithin(piece, [...outcomes.values()], samples);

      if (ofPicture) await writers.picture?.add(ofPicture);
      if (writers.sound instanceof SoundJoiner) await writers.sound.add(samples, soundStartOf(piece), reached);
      else if (ofSound) await writers.sound?.add(ofSound);
      const tail = tasks.length ? this.duration - piece.end : 0;
      if (ofPicture?.goesOn === false) this.pictureEnd = endOf(ofPicture.packets);
      if (ofPicture?.goesOn === false) await finish(writers.picture, firstOutlet, tail);
      if (ofSound?.goesOn === false && writers.sound instanceof Copier) await finish(writers.sound, lastOutlet, tail);
      if (!tasks.length || piece.end >= this.duration) break;

      const fedUntil = Math.min(fedUpTo(piece, writers.picture, ofPicture), fedUpTo(piece, writers.sound, ofSound));
      const seconds = fedUntil < wanted + FIRST_PIECE_SECONDS / 2 ? PIECE_TO_KEY_FRAME_SECONDS : PIECE_SECONDS;
      piece = { start: piece.end, end: Math.min(piece.end + seconds, this.duration) };
      await firstOutlet.room(fedUntil);
    }
    await writers.picture?.close();
    await writers.sound?.close();
    return reached;
  }

  async #openWriters(from: number, outlets: readonly Outlet[], signal: AbortSignal): Promise<Writers> {
    const { sound, pictureCopy, soundCopy } = this.#plan;
    const key = pictureCopy && from > 0 ? (await this.#means.index?.groupAt(from))?.key : undefined;
    signal.throwIfAborted();
    const picture = pictureCopy && new Copier(pictureCopy, key?.time ?? -Infinity, outlets[0]!, signal);
    const outlet = outlets.at(-1)!;
    if (soundCopy) return { picture, sound: new Copier(soundCopy, from - SOUND_RUN_UP_SECONDS, outlet, signal) };
    const format = sound ?? (this.#isPainted ? SILENCE : undefined);
    return { picture, sound: format && new SoundJoiner(outlet, from, format, signal) };
  }

  #tasks(): Task[] {
    const { facts, sound, pictureCopy, soundCopy } = this.#plan;
    const { picture } = facts;
    const tasks: Task[] = [];
    const wayToCopy = picture?.delay ? 'copy-and-trace' : 'copy';
    if (picture) tasks.push({ index: picture.index, work: pictureCopy ? wayToCopy : 'list' });
    if (sound) tasks.push({ index: sound.index, work: soundCopy ? 'copy' : sound });
    return tasks;
  }

  async #read(
    piece: Piece,
    tasks: readonly Task[],
    copier: Copier | undefined,
    signal: AbortSignal,
  ): Promise<Map<number, Outcome>> {
    const { engine, entries } = this.#means;
    const { facts } = this.#plan;
    const runUp = entries.isIndexed ? RUN_UP_SECONDS.indexed : RUN_UP_SECONDS.unindexed;
    const hasPicture = tasks.some(({ index }) => index === facts.picture?.index);
    const start = copier && hasPicture ? Math.min(piece.start, copier.reached) : piece.start;
    let outcomes = new Map<number, Outcome>();
    for await (const entry of entries.before(start - runUp)) {
      outcomes = await runPiece({ engine, facts, entry, signal }, piece, tasks);
      const ofPicture = facts.picture && outcomes.get(facts.picture.index);
      if (!ofPicture || !copier || copier.goesOnWith(ofPicture.packets)) break;
    }
    return outcomes;
  }

  #samplesIn(bytes: Uint8Array = NO_BYTES): Samples {
    const { sound, soundCopy } = this.#plan;
    const { sampleRate, channels } = sound ?? SILENCE;
    return new Decoder(new SoundFormat({ sampleRate, channels, codec: 'pcm-f32' })).push(soundCopy ? NO_BYTES : bytes);
  }

  /** Where the media runs out, in its last piece. */
  #endWithin(piece: Piece, outcomes: readonly Outcome[], samples: Samples): number {
    const seconds = lengthOf(samples) / (this.#plan.sound ?? SILENCE).sampleRate;
    const end = Math.max(seconds && soundStartOf(piece) + seconds, ...outcomes.map(({ packets }) => endOf(packets)));
    // A painted frame can be reached only as far as the sound goes.
    return this.#isPainted && end > this.duration - END_SLACK_SECONDS ? this.duration : Math.min(end, this.duration);
  }
}

function fedUpTo(piece: Piece, writer: Writers['sound'], outcome?: Outcome): number {
  return writer instanceof Copier && outcome?.goesOn ? writer.lastKeyTime : piece.end;
}

/** `tail` is how long the other track goes on. */
async function finish(copier: Copier | undefined, outlet: Outlet, tail: number): Promise<void> {
  if (!copier) return;
  if (tail > LONGEST_TAIL_SECONDS) throw new Error('One track ends long before the other.');
  await copier.close();
  outlet.finish();
}
