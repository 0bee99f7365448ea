import { ENCODER_DELAY_SECONDS } from '../../mse/pre-roll.js';
import type { AudioListing } from '../audio-choices.js';
import type { Engine } from './engine.js';
import { INPUT } from './messages.js';
import { videoStreamOf, type VideoStream } from './video-stream.js';
import type { Report, Stream } from './report.js';

/** ffmpeg cannot seek in these raw streams, and invents decode times that start below 0. */
export const FORMATS_WITHOUT_TIMES = ['h264', 'hevc'];
const FORMATS_THAT_STATE_THEIR_END = ['matroska,webm'];
/** These have no edit list to hide audio priming, so time 0 is their first video frame. */
const FORMATS_WITH_LEAD_IN = ['mpegts', 'mpeg'];
const LATE_START_SECONDS = 0.25;
const MIN_SAMPLE_RATE = 8000;
const MAX_SAMPLE_RATE = 48_000;

export interface AudioStream extends AudioListing {
  readonly index: number;
  readonly codec: string;
  readonly isPlayable: boolean;
  readonly startsLate: boolean;
  /** As it is decoded. */
  readonly sampleRate: number;
  readonly channels: number;
  /** As it is stored. */
  readonly stored: { readonly sampleRate: number; readonly channels: number };
}

export interface Facts {
  /** ffmpeg's name for the container. */
  readonly format: string;
  /** The timestamp that counts as 0. */
  readonly origin: number;
  /** What each job adds to the file's timestamps, as those of a transport stream may start far below 0. */
  readonly shift: number;
  readonly duration: number;
  /** The timecode of the first frame. */
  readonly timecode?: string;
  readonly video?: VideoStream;
  readonly audioStreams: readonly AudioStream[];
}

export async function probe(engine: Engine): Promise<Facts> {
  const words = ['-of', 'json', '-show_format', '-show_streams', '-o', '/facts', INPUT];
  const { files, log } = await engine.run(() => ({ tool: 'ffprobe', words, outputs: ['/facts'] }));
  const { streams = [], format } = JSON.parse(new TextDecoder().decode(files[0]) || '{}') as Report;
  const videoStream = streams.find(
    (stream) => stream.codec_type === 'video' && stream.width && !stream.disposition.attached_pic,
  );
  const firstSample = Number(format?.start_time) || 0;
  const early = Number(videoStream?.start_time) - firstSample;
  const leadIn = FORMATS_WITH_LEAD_IN.includes(format?.format_name ?? '') && early < ENCODER_DELAY_SECONDS ? early : 0;
  const start = firstSample + leadIn;
  const audioStreams = streams
    .filter(({ codec_type }) => codec_type === 'audio')
    .map((stream) => audioStreamOf(stream, start));
  // ffmpeg's `tty` demuxer would render any text file as ANSI art.
  if (!format || format.format_name === 'tty' || (!videoStream && !audioStreams.some(({ isPlayable }) => isPlayable))) {
    throw new Error('ffmpeg finds no video or sound in this file.');
  }

  const video = videoStream && videoStreamOf(videoStream, format.format_name);
  const shift = Math.max(0, Math.floor(-firstSample));
  const told = Number(format.duration) - leadIn;
  const stated =
    FORMATS_THAT_STATE_THEIR_END.includes(format.format_name) && told > start ? told - Math.max(0, start) : told;
  const isGuess = videoStream && log.includes('Estimating duration from bitrate');
  return {
    format: format.format_name,
    origin: start + shift - (FORMATS_WITHOUT_TIMES.includes(format.format_name) ? (video?.delay ?? 0) : 0),
    shift,
    duration: stated && !isGuess ? stated : await measureDuration(engine),
    timecode: [videoStream, format, ...streams]
      .map((part) => part?.tags?.timecode ?? part?.tags?.TIMECODE)
      .find(Boolean),
    video,
    audioStreams,
  };
}

function audioStreamOf(stream: Stream, fileStart: number): AudioStream {
  const { index, codec_name: codec = '', sample_rate, channels = 0, disposition, tags } = stream;
  const sampleRate = Number(sample_rate);
  return {
    index,
    codec,
    name: tags?.title,
    language: tags?.language,
    startsLate: !(Number(stream.start_time) - fileStart < LATE_START_SECONDS),
    isDefault: !!disposition.default,
    isDescribed: !!disposition.visual_impaired,
    isPlayable: !!codec && channels > 0,
    sampleRate: Math.max(MIN_SAMPLE_RATE, Math.min(sampleRate, MAX_SAMPLE_RATE)),
    channels: Math.min(channels, 2),
    stored: { sampleRate, channels },
  };
}

/** Reads through a file that states no length, without decoding it. */
async function measureDuration(engine: Engine): Promise<number> {
  const words = ['-i', INPUT, '-c', 'copy', '-f', 'null', '-'];
  const { log } = await engine.run(() => ({ tool: 'exec', words, outputs: [], logMarks: ['time='] }));
  const [, hours, minutes, seconds] = [...log.matchAll(/time=(\d+):(\d+):([\d.]+)/g)].at(-1) ?? [];
  const duration = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  if (!duration) throw new Error('ffmpeg finds nothing to play in this file.');
  return duration;
}
