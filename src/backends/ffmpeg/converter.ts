import type { SourceBufferWriter, Producer } from '../../mse/producer.js';
import { AUDIO_PRE_ROLL_SECONDS, STEP_BACK_SECONDS } from '../../mse/pre-roll.js';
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
import type { Facts, AudioStream } from './probe.js';
import { AudioJoiner } from './audio-joiner.js';
import { audioStartOf, type Piece } from './audio-output.js';

/** The first piece is short, for a quick start. Later ones are longer, as each job has to reopen the file. */
const FIRST_PIECE_SECONDS = 1.5;
const PIECE_SECONDS = 5;
/** Copied video is appended only up to a key frame, and key frames may be ten seconds apart. */
const PIECE_TO_KEY_FRAME_SECONDS = 9;
/** How far before a piece a job seeks. Without an index, audio may be stored that far from its video. */
const PRE_ROLL_SECONDS = { indexed: 0.3, unindexed: 1.5 };
/** A browser plays past the end of one track only once the other is fully buffered, so that tail has to fit. */
const LONGEST_TAIL_SECONDS = 30;
/** Tracks that end within this time of the stated length end with it. */
const END_SLACK_SECONDS = 0.25;

/** How each track is played. Video that is not copied is decoded to a canvas, and audio that is not copied to PCM. */
export interface Plan {
  readonly facts: Facts;
  readonly audio?: AudioStream;
  readonly videoCopy?: Copy;
  readonly audioCopy?: Copy;
}

interface Means {
  readonly engine: Engine;
  readonly entries: Entries;
  readonly index?: PacketIndex;
}

/** Where the tracks of one run go. */
interface Writers {
  readonly video?: Copier;
  readonly audio?: Copier | AudioJoiner;
}

/** Converts a file piece by piece: it copies the tracks that the browser decodes, and decodes other audio. */
export class PieceConverter implements Producer {
  readonly duration: number;
  readonly types: string[] = [];
  readonly lead = 6;
  /** The end time of the video track, once a piece has reached it. */
  videoEnd = Infinity;
  readonly #plan: Plan;
  readonly #means: Means;
  readonly #isPainted: boolean;

  constructor(plan: Plan, means: Means) {
    const { facts, audio, videoCopy, audioCopy } = plan;
    this.#plan = plan;
    this.#means = means;
    this.#isPainted = !!facts.video && !videoCopy;
    this.duration = facts.duration;
    if (videoCopy) this.types.push(videoCopy.type);
    if (audio ?? this.#isPainted) this.types.push(audioCopy?.type ?? SAMPLES_TYPE);
  }

  async produce(wanted: number, bufferWriters: readonly SourceBufferWriter[], signal: AbortSignal): Promise<number> {
    const { facts, audio } = this.#plan;
    const from = this.#isPainted ? Math.max(0, wanted - STEP_BACK_SECONDS) : wanted;
    const writers = await this.#openWriters(from, bufferWriters, signal);
    // There is a writer for each of `types`: the video's is the first, and the audio's the last.
    const [firstBuffer, lastBuffer] = [bufferWriters[0]!, bufferWriters.at(-1)!];
    let tasks = this.#tasks();
    let reached: number;
    let piece = { start: from, end: Math.min(wanted + FIRST_PIECE_SECONDS, this.duration) };
    for (;;) {
      const outcomes = await this.#read(piece, tasks, writers.video, signal);
      const [ofVideo, ofAudio] = [facts.video, audio].map((track) => track && outcomes.get(track.index));
      // Drop the tracks that have ended, or every later job would read to the end of the file in search of them.
      tasks = tasks.filter(({ index }) => outcomes.get(index)?.goesOn);
      const samples = this.#samplesIn(ofAudio?.bytes);
      reached = tasks.length ? piece.end : this.#endWithin(piece, [...outcomes.values()], samples);

      if (ofVideo) await writers.video?.add(ofVideo);
      if (writers.audio instanceof AudioJoiner) await writers.audio.add(samples, audioStartOf(piece), reached);
      else if (ofAudio) await writers.audio?.add(ofAudio);
      const tail = tasks.length ? this.duration - piece.end : 0;
      if (ofVideo?.goesOn === false) this.videoEnd = endOf(ofVideo.packets);
      if (ofVideo?.goesOn === false) await finish(writers.video, firstBuffer, tail);
      if (ofAudio?.goesOn === false && writers.audio instanceof Copier) await finish(writers.audio, lastBuffer, tail);
      if (!tasks.length || piece.end >= this.duration) break;

      const fedUntil = Math.min(fedUpTo(piece, writers.video, ofVideo), fedUpTo(piece, writers.audio, ofAudio));
      const seconds = fedUntil < wanted + FIRST_PIECE_SECONDS / 2 ? PIECE_TO_KEY_FRAME_SECONDS : PIECE_SECONDS;
      piece = { start: piece.end, end: Math.min(piece.end + seconds, this.duration) };
      await firstBuffer.room(fedUntil);
    }
    await writers.video?.close();
    await writers.audio?.close();
    return reached;
  }

  async #openWriters(
    from: number,
    bufferWriters: readonly SourceBufferWriter[],
    signal: AbortSignal,
  ): Promise<Writers> {
    const { audio, videoCopy, audioCopy } = this.#plan;
    const key = videoCopy && from > 0 ? (await this.#means.index?.groupAt(from, signal))?.key : undefined;
    signal.throwIfAborted();
    const video = videoCopy && new Copier(videoCopy, key?.time ?? -Infinity, bufferWriters[0]!, signal);
    const bufferWriter = bufferWriters.at(-1)!;
    if (audioCopy) return { video, audio: new Copier(audioCopy, from - AUDIO_PRE_ROLL_SECONDS, bufferWriter, signal) };
    const format = audio ?? (this.#isPainted ? SILENCE : undefined);
    return { video, audio: format && new AudioJoiner(bufferWriter, from, format, signal) };
  }

  #tasks(): Task[] {
    const { facts, audio, videoCopy, audioCopy } = this.#plan;
    const { video } = facts;
    const tasks: Task[] = [];
    const wayToCopy = video?.delay ? 'copy-and-trace' : 'copy';
    if (video) tasks.push({ index: video.index, work: videoCopy ? wayToCopy : 'list' });
    if (audio) tasks.push({ index: audio.index, work: audioCopy ? 'copy' : audio });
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
    const preRoll = entries.isIndexed ? PRE_ROLL_SECONDS.indexed : PRE_ROLL_SECONDS.unindexed;
    const hasVideo = tasks.some(({ index }) => index === facts.video?.index);
    const start = copier && hasVideo ? Math.min(piece.start, copier.reached) : piece.start;
    let outcomes = new Map<number, Outcome>();
    for await (const entry of entries.before(start - preRoll)) {
      outcomes = await runPiece({ engine, facts, entry, signal }, piece, tasks);
      const ofVideo = facts.video && outcomes.get(facts.video.index);
      if (!ofVideo || !copier || copier.goesOnWith(ofVideo.packets)) break;
    }
    return outcomes;
  }

  #samplesIn(bytes: Uint8Array = NO_BYTES): Samples {
    const { audio, audioCopy } = this.#plan;
    const { sampleRate, channels } = audio ?? SILENCE;
    return new Decoder(new SoundFormat({ sampleRate, channels, codec: 'pcm-f32' })).push(audioCopy ? NO_BYTES : bytes);
  }

  /** Where the media runs out, in its last piece. */
  #endWithin(piece: Piece, outcomes: readonly Outcome[], samples: Samples): number {
    const seconds = lengthOf(samples) / (this.#plan.audio ?? SILENCE).sampleRate;
    const end = Math.max(seconds && audioStartOf(piece) + seconds, ...outcomes.map(({ packets }) => endOf(packets)));
    // The audio is the clock, so pad it to the full duration, or the last canvas-rendered frames would be unreachable.
    return this.#isPainted && end > this.duration - END_SLACK_SECONDS ? this.duration : Math.min(end, this.duration);
  }
}

function fedUpTo(piece: Piece, writer: Writers['audio'], outcome?: Outcome): number {
  return writer instanceof Copier && outcome?.goesOn ? writer.lastKeyTime : piece.end;
}

/** `tail` is how long the other track goes on. */
async function finish(copier: Copier | undefined, bufferWriter: SourceBufferWriter, tail: number): Promise<void> {
  if (!copier) return;
  if (tail > LONGEST_TAIL_SECONDS) throw new Error('One track ends long before the other.');
  await copier.close();
  bufferWriter.finish();
}
