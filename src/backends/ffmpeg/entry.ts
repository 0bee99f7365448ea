import { INPUT, type ByteRange, type Job } from './messages.js';
import type { Group } from './packets.js';
import { FORMATS_WITHOUT_TIMES, type Facts } from './probe.js';

/** These have no index, so a seek lands on any packet, and not on a key frame. */
const UNINDEXED_FORMATS = ['mpeg', 'mpegts'];
/** Their packets may lack a PTS, which ffmpeg's `genpts` can derive. For H.264 and HEVC it would be wrong. */
const CODECS_OF_PLAIN_ORDER = ['mpeg1video', 'mpeg2video', 'mpeg4', 'vc1', 'wmv3'];
/** Seek this far past a key frame: an index may list only one a second, and ffmpeg seeks early with B-frames. */
const INSET_SECONDS = 1.2;
/** But at most this fraction of the way to the next key frame, as half might be rounded up to that. */
const INSET_FRACTION = 0.4;
const ROUNDING_SECONDS = 0.002;
/** An MPEG program stream needs a timestamp only this often, and frames before the first one get wrong times. */
const PROGRAM_STREAM_PRE_ROLL_SECONDS = 0.7;
const FIRST_BACK_OFF_SECONDS = 2;
const BACK_OFF_FACTOR = 3;

/** Finds a byte range to hide from ffmpeg, so that the file seems to start shortly before `time`. */
export type Shortcut = (time: number) => Promise<ByteRange | undefined>;

/** How a job opens the file and seeks in it. */
export interface Entry {
  /** `options` are ffmpeg's input options, and `rest` its outputs. */
  job(options: string, rest: string, job: Omit<Job, 'tool' | 'words'>): Job;
  readonly isAtStart: boolean;
}

/** Finds the entry points for jobs. All use `-copyts`, as ffmpeg would shift timestamps by the tracks in use. */
export class Entries {
  readonly #facts: Facts;
  readonly #shortcut?: Shortcut;

  constructor(facts: Facts, shortcut?: Shortcut) {
    this.#facts = facts;
    this.#shortcut = shortcut;
  }

  get isIndexed(): boolean {
    return !UNINDEXED_FORMATS.includes(this.#facts.format) && !this.#shortcut;
  }

  /** An entry that is likely to begin at or before `time`, and then ever earlier ones, down to the start of the file. */
  async *before(time: number): AsyncGenerator<Entry, void> {
    let backOff = FIRST_BACK_OFF_SECONDS;
    const canSeek = !FORMATS_WITHOUT_TIMES.includes(this.#facts.format);
    for (let at = time; canSeek && at > 0; at -= backOff, backOff *= BACK_OFF_FACTOR) yield this.#at(at);
    yield this.#entry('');
  }

  /** The same, aimed closely at a key frame, so that a job decodes no more than it must. */
  toKeyFrame({ key, isFirst, nextKeyTime }: Group): AsyncGenerator<Entry, void> {
    if (isFirst) return this.before(0);
    if (this.#facts.format === 'mpeg') return this.before(key.decodeTime - PROGRAM_STREAM_PRE_ROLL_SECONDS);
    if (!this.isIndexed) return this.before(key.decodeTime - ROUNDING_SECONDS);
    return this.before(key.time + Math.min(INSET_SECONDS, (nextKeyTime - key.time) * INSET_FRACTION));
  }

  async #at(time: number): Promise<Entry> {
    if (!this.#shortcut) return this.#entry(`-noaccurate_seek -ss ${time.toFixed(6)}`);
    return this.#entry('', await this.#shortcut(this.#facts.origin + time));
  }

  #entry(seek: string, omission?: ByteRange): Entry {
    const times = CODECS_OF_PLAIN_ORDER.includes(this.#facts.video?.codec ?? '') ? '-fflags +genpts' : '';
    const { shift, format, video } = this.#facts;
    // An AVI's palette comes with the first packet read, which is lost if ffmpeg probes the streams and then seeks.
    const look = seek && format === 'avi' && video?.pixelFormat === 'pal8' ? '-nofind_stream_info' : '';
    return {
      isAtStart: !seek && !omission,
      job(options, rest, job): Job {
        const line = `-hide_banner -nostats -copyts -itsoffset ${shift} ${times} ${look} ${seek} ${options} -i ${INPUT} ${rest}`;
        return { ...job, tool: 'exec', words: line.split(' ').filter(Boolean), omission };
      },
    };
  }
}
