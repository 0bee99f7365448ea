import type { Outlet, Producer } from '../../playback/feed/producer.js';
import { SAMPLES_TYPE } from '../../playback/feed/sample-writer.js';
import { NO_BYTES } from '../../sound/bytes.js';
import { Decoder } from '../../sound/codecs/index.js';
import { SoundFormat } from '../../sound/format.js';
import { lengthOf, type Samples } from '../../sound/samples.js';
import { conversionJob, soundStartOf, type Piece } from './command.js';
import type { Engine } from './engine.js';
import { perSecond, type Facts } from './probe.js';
import { SoundJoiner } from './sound-joiner.js';

const PICTURE_TYPE = 'video/mp4; codecs="avc1.42c01f"';
/** Each piece must last until the next is ready. They grow, since each is decoded from the key frame before it. */
const FIRST_PIECES_SECONDS = [2, 2, 3];
const PIECE_SECONDS = 4;
/** Pieces meet on frames. Sound alone takes a tenth of a second for one. */
const FRAME_RATE_OF_SOUND = 10;
/** A track that ends this many frames early has run out. */
const SHORTFALL_FRAMES = 1.5;
/** A length that overshoots a frame by this fraction has only been rounded. */
const ROUNDING_FRAMES = 0.01;

/** What ffmpeg made of a piece. */
interface Converted {
  readonly picture: Uint8Array;
  readonly frames: number;
  readonly sound: Uint8Array;
}

/** Converts a file piece by piece: the picture to H.264 at a constant rate, the sound to plain samples. */
export class PieceConverter implements Producer {
  readonly duration: number;
  readonly types: string[] = [];
  readonly lead = 8;
  readonly #engine: Engine;
  readonly #facts: Facts;
  readonly #frameRate: number;

  constructor(engine: Engine, facts: Facts) {
    this.#engine = engine;
    this.#facts = facts;
    this.#frameRate = facts.picture ? perSecond(facts.picture.rate) : FRAME_RATE_OF_SOUND;
    this.duration = facts.duration;
    if (facts.picture) this.types.push(PICTURE_TYPE);
    if (facts.sound) this.types.push(SAMPLES_TYPE);
  }

  async produce(from: number, outlets: readonly Outlet[], signal: AbortSignal): Promise<number> {
    const { picture, sound } = this.#facts;
    const rate = this.#frameRate;
    const shortfall = SHORTFALL_FRAMES / rate;
    // There is an outlet for each of `types`: the picture's is the first, and the sound's the last.
    const firstOutlet = outlets[0]!;
    const lastOutlet = outlets.at(-1)!;
    let joiner: SoundJoiner | undefined;
    let reached = 0;

    for (const piece of this.#piecesFrom(from)) {
      const { start, end } = piece;
      if (sound) joiner ??= new SoundJoiner(lastOutlet, start, sound, signal);
      await firstOutlet.room(start);
      let converted = await this.#convert(piece, signal);
      const { samples, soundEnd } = this.#decodeSound(converted.sound, piece);
      const pictureEnd = converted.frames ? start + converted.frames / rate : 0;
      reached = Math.max(reached, soundEnd, pictureEnd);
      if (Math.max(soundEnd, pictureEnd) <= start) break;

      // Where the picture ends before the sound, its last frame stays.
      if (picture && pictureEnd < soundEnd - shortfall) {
        const frames = Math.ceil((soundEnd - start) * rate);
        converted = await this.#convert({ start, end, frames, holdsLastFrame: true }, signal);
      }
      if (converted.frames) await firstOutlet.append(converted.picture, start);
      if (samples) await joiner?.add(samples, soundStartOf(piece), reached);
      if (reached < end - shortfall) break;
    }
    await joiner?.close();
    return reached;
  }

  *#piecesFrom(from: number): Generator<Piece> {
    const rate = this.#frameRate;
    const frameCount = Math.max(1, Math.ceil(this.duration * rate - ROUNDING_FRAMES));
    let frame = Math.min(Math.floor(from * rate), frameCount - 1);
    for (let turn = 0; frame < frameCount; turn++) {
      const seconds = FIRST_PIECES_SECONDS[turn] ?? PIECE_SECONDS;
      const frames = Math.min(Math.ceil(seconds * rate), frameCount - frame);
      yield { start: frame / rate, end: Math.min((frame + frames) / rate, this.duration), frames };
      frame += frames;
    }
  }

  async #convert(piece: Piece, signal: AbortSignal): Promise<Converted> {
    const { files, log } = await this.#engine.run(conversionJob(this.#facts, piece));
    signal.throwIfAborted();
    const [picture = NO_BYTES, sound = NO_BYTES] = files;
    const lastProgress = [...log.matchAll(/frame=\s*(\d+)/g)].at(-1);
    return { picture, sound, frames: Number(lastProgress?.[1] ?? 0) };
  }

  /** `soundEnd` is 0 where the piece has no sound. */
  #decodeSound(bytes: Uint8Array, piece: Piece): { samples?: Samples; soundEnd: number } {
    const { sound } = this.#facts;
    if (!sound) return { soundEnd: 0 };
    const samples = new Decoder(new SoundFormat({ ...sound, codec: 'pcm-f32' })).push(bytes);
    const seconds = lengthOf(samples) / sound.sampleRate;
    return { samples, soundEnd: seconds ? Math.min(piece.end, soundStartOf(piece) + seconds) : 0 };
  }
}
