import { Decoder } from '../../sound/codecs/index.js';
import { SoundFormat } from '../../sound/format.js';
import { lengthOf, silence, sliceSamples } from '../../sound/samples.js';
import type { Outlet, Producer } from '../../playback/feed/producer.js';
import { SAMPLES_TYPE, SampleWriter } from '../../playback/feed/sample-writer.js';
import { INPUT, type Engine } from './engine.js';
import type { Facts, Picture } from './probe.js';
import { findSplice, SLACK_SECONDS } from './splice.js';

/** Each piece must last until the next is ready. They grow, since each is decoded from the key frame before it. */
const PIECE_SECONDS = [2, 2, 3, 4];
/** Sound is decoded this much beyond each end of a piece, to find the join in. */
const OVERLAP_SECONDS = 0.1;
const TAIL_FRAMES = 256;
/** A larger picture is converted at this many pixels, to keep up with playback. */
const MAX_PIXELS = 1280 * 720;

/** Converts a file piece by piece: the picture to H.264 at a constant rate, the sound to plain samples. */
export class PieceConverter implements Producer {
  readonly duration: number;
  readonly types: string[];
  readonly lead = 8;
  readonly #engine: Engine;
  readonly #facts: Facts;

  constructor(engine: Engine, facts: Facts) {
    this.#engine = engine;
    this.#facts = facts;
    this.duration = facts.duration;
    this.types = [
      ...(facts.picture ? ['video/mp4; codecs="avc1.42c01f"'] : []),
      ...(facts.sound ? [SAMPLES_TYPE] : []),
    ];
  }

  async produce(from: number, outlets: readonly Outlet[], signal: AbortSignal): Promise<number> {
    const { picture, sound, duration } = this.#facts;
    // Pieces meet on frames. Sound alone takes a tenth of a second for one.
    const rate = picture ? picture.rate[0] / picture.rate[1] : 10;
    const lastFrame = Math.max(1, Math.ceil(duration * rate - 0.01));
    let frame = Math.min(Math.floor(from * rate), lastFrame - 1);
    const writer = sound && new SampleWriter(outlets.at(-1)!, frame / rate, sound.sampleRate, sound.channels, signal);
    let tail: Float32Array | undefined;
    let reached = 0;

    for (let turn = 0; frame < lastFrame; turn++) {
      await outlets[0]!.room(frame / rate);
      const frames = Math.min(Math.ceil((PIECE_SECONDS[turn] ?? PIECE_SECONDS.at(-1)!) * rate), lastFrame - frame);
      const [start, end] = [frame / rate, Math.min((frame + frames) / rate, duration)];
      let piece = await this.#convert(start, end, frames, false, signal);
      const samples = sound && new Decoder(new SoundFormat({ ...sound, codec: 'pcm-s16' })).push(piece.sound);
      const soundStart = Math.max(0, start - OVERLAP_SECONDS);
      const soundEnd =
        samples && lengthOf(samples) ? Math.min(end, soundStart + lengthOf(samples) / sound.sampleRate) : 0;
      const pictureEnd = piece.frames ? start + piece.frames / rate : 0;
      reached = Math.max(reached, soundEnd, pictureEnd);
      if (Math.max(soundEnd, pictureEnd) <= start) break;

      // Where the picture ends before the sound, its last frame stays.
      const held = picture && pictureEnd < soundEnd - 1.5 / rate;
      if (held) piece = await this.#convert(start, end, Math.ceil((soundEnd - start) * rate), true, signal);
      if (piece.frames) await outlets[0]!.append(piece.picture, start);
      if (samples) {
        const { sampleRate, channels } = sound;
        const expected = Math.round((writer!.time - soundStart) * sampleRate);
        const first = tail ? findSplice(tail, samples[0]!, expected, Math.round(SLACK_SECONDS * sampleRate)) : expected;
        const count = Math.max(0, Math.round((reached - writer!.time) * sampleRate));
        const kept = sliceSamples(samples, first, first + count);
        tail = kept[0]!.slice(-TAIL_FRAMES);
        await writer!.write(kept);
        await writer!.write(silence(channels, count - lengthOf(kept)));
      }
      if (reached < end - 1.5 / rate) break;
      frame += frames;
    }
    await writer?.close();
    return reached;
  }

  async #convert(
    start: number,
    end: number,
    frames: number,
    hold: boolean,
    signal: AbortSignal,
  ): Promise<{ picture: Uint8Array; frames: number; sound: Uint8Array }> {
    const { picture, sound, runUp } = this.#facts;
    const words = start > runUp ? `-noaccurate_seek -ss ${start - runUp}` : '';
    const soundStart = Math.max(0, start - OVERLAP_SECONDS);
    const outputs = [
      picture ? pictureOutput(picture, start, frames, hold) : '',
      sound
        ? `-map 0:${sound.index} -ac ${sound.channels} -af aresample=${sound.sampleRate},` +
          `aresample=async=1:min_hard_comp=0.02:first_pts=${Math.round(soundStart * sound.sampleRate)},` +
          `atrim=end_sample=${Math.round((end + OVERLAP_SECONDS - soundStart) * sound.sampleRate)},asetpts=N/SR/TB -f s16le /sound`
        : '',
    ];
    const command = `-copyts -start_at_zero ${words} -i ${INPUT} ${outputs.join(' ')}`;
    const { files, log } = await this.#engine.run({
      tool: 'exec',
      words: command.trim().split(/\s+/),
      outputs: ['/picture', '/sound'],
    });
    signal.throwIfAborted();
    return {
      picture: files[0]!,
      sound: files[1]!,
      frames: Number([...log.matchAll(/frame=\s*(\d+)/g)].at(-1)?.[1] ?? 0),
    };
  }
}

function pictureOutput({ index, width, height, rate }: Picture, start: number, frames: number, hold: boolean): string {
  const shrink = Math.min(1, Math.sqrt(MAX_PIXELS / (width * height)));
  const even = (side: number): number => Math.max(2, 2 * Math.round((side * shrink) / 2));
  const filters = [
    ...(hold ? ['tpad=stop=-1:stop_mode=clone'] : []),
    `fps=${rate.join('/')}:start_time=${start}`,
    `trim=end_frame=${frames}`,
    'setpts=PTS-STARTPTS',
    `scale=${even(width)}:${even(height)}:flags=bilinear`,
    'setsar=1',
  ];
  // A constant quantizer spares the look-ahead that rate control needs.
  const encoder = '-c:v libx264 -preset ultrafast -qp 24 -pix_fmt yuv420p -g 15';
  return `-map 0:${index} -vf ${filters.join()} ${encoder} -map_metadata -1 -map_chapters -1 -movflags frag_keyframe+empty_moov+default_base_moof -f mp4 /picture`;
}
