import { INPUT, type Engine } from './engine.js';

export interface FrameRate {
  readonly frames: number;
  readonly seconds: number;
}

export interface Picture {
  readonly index: number;
  /** As displayed. */
  readonly width: number;
  readonly height: number;
  /** The constant rate that the picture is converted to. */
  readonly rate: FrameRate;
}

/** As it is converted. */
export interface Sound {
  readonly index: number;
  readonly sampleRate: number;
  readonly channels: number;
}

export interface Facts {
  readonly duration: number;
  /** How far before a time to begin decoding, to be sure of a key frame. */
  readonly runUp: number;
  readonly picture?: Picture;
  readonly sound?: Sound;
}

/** What ffprobe writes. */
interface Report {
  streams?: Stream[];
  format?: { format_name: string; duration?: string };
}

interface Stream {
  index: number;
  codec_type: string;
  codec_name?: string;
  width?: number;
  height?: number;
  sample_aspect_ratio?: string;
  r_frame_rate: string;
  avg_frame_rate: string;
  sample_rate?: string;
  channels?: number;
  disposition: { attached_pic: number };
  side_data_list?: { rotation?: number }[];
}

const MAX_FRAME_RATE = 60;
const DEFAULT_FRAME_RATE: FrameRate = { frames: 30, seconds: 1 };
/** Two frame rates agree if they differ by less than this fraction. */
const RATE_TOLERANCE = 0.2;
const MIN_SAMPLE_RATE = 8000;
const MAX_SAMPLE_RATE = 48_000;

/** These have no index, so a seek lands anywhere. */
const UNINDEXED_FORMATS = ['mpeg', 'mpegts', 'mpegvideo', 'h264', 'hevc', 'm4v'];
const CODECS_WITH_CLOSE_KEY_FRAMES = ['mpeg1video', 'mpeg2video'];
const RUN_UP_SECONDS = { indexed: 0.3, closeKeyFrames: 2, distantKeyFrames: 10 };

export function perSecond({ frames, seconds }: FrameRate): number {
  return frames / seconds;
}

export async function probe(engine: Engine): Promise<Facts> {
  const words = ['-of', 'json', '-show_format', '-show_streams', '-o', '/facts', INPUT];
  const { files, log } = await engine.run({ tool: 'ffprobe', words, outputs: ['/facts'] });
  const { streams = [], format } = JSON.parse(new TextDecoder().decode(files[0]) || '{}') as Report;
  const video = streams.find(
    (stream) => stream.codec_type === 'video' && stream.width && !stream.disposition.attached_pic,
  );
  const audio = streams.find((stream) => stream.codec_type === 'audio' && stream.codec_name && stream.channels);
  // ffmpeg would also draw any text file as a terminal shows it.
  if (!format || format.format_name === 'tty' || (!video && !audio)) {
    throw new Error('ffmpeg finds no video or sound in this file.');
  }

  const stated = Number(format.duration);
  const isGuess = video && log.includes('Estimating duration from bitrate');
  return {
    duration: stated && !isGuess ? stated : await measureDuration(engine),
    runUp: runUpOf(format.format_name, video),
    picture: video && pictureOf(video),
    sound: audio && soundOf(audio),
  };
}

function runUpOf(format: string, video: Stream | undefined): number {
  if (!video || !UNINDEXED_FORMATS.includes(format)) return RUN_UP_SECONDS.indexed;
  const hasCloseKeyFrames = CODECS_WITH_CLOSE_KEY_FRAMES.includes(video.codec_name ?? '');
  return hasCloseKeyFrames ? RUN_UP_SECONDS.closeKeyFrames : RUN_UP_SECONDS.distantKeyFrames;
}

function soundOf({ index, sample_rate, channels = 1 }: Stream): Sound {
  const sampleRate = Math.max(MIN_SAMPLE_RATE, Math.min(Number(sample_rate), MAX_SAMPLE_RATE));
  return { index, sampleRate, channels: Math.min(channels, 2) };
}

function pictureOf(video: Stream): Picture {
  const { index, width: codedWidth = 0, height: codedHeight = 0 } = video;
  const [across, down] = parseRatio(video.sample_aspect_ratio);
  const stretch = across / down || 1;
  // As browsers do, a side grows and none shrinks.
  const width = Math.round(codedWidth * Math.max(stretch, 1));
  const height = Math.round(codedHeight / Math.min(stretch, 1));
  const rate = frameRateOf(video);
  const isOnItsSide = video.side_data_list?.some(({ rotation = 0 }) => Math.abs(rotation) % 180 === 90);
  return isOnItsSide ? { index, width: height, height: width, rate } : { index, width, height, rate };
}

function frameRateOf(video: Stream): FrameRate {
  const average = parseFrameRate(video.avg_frame_rate);
  const nominal = parseFrameRate(video.r_frame_rate);
  if (!average || !nominal) return average ?? nominal ?? DEFAULT_FRAME_RATE;
  // The nominal rate is the exact one, unless it counts fields or is only the time base.
  const difference = (nominal.frames * average.seconds) / (nominal.seconds * average.frames) - 1;
  return Math.abs(difference) < RATE_TOLERANCE ? nominal : average;
}

/** Gives nothing for a rate that is unknown or too high. */
function parseFrameRate(text: string): FrameRate | undefined {
  const [frames, seconds] = parseRatio(text);
  const rate = { frames, seconds };
  return perSecond(rate) > 0 && perSecond(rate) <= MAX_FRAME_RATE ? rate : undefined;
}

/** Reads `16:9` or `30000/1001`. */
function parseRatio(text = ''): [number, number] {
  const [numerator, denominator] = text.split(/[:/]/);
  return [Number(numerator), Number(denominator)];
}

/** Reads through a file that states no length, without decoding it. */
async function measureDuration(engine: Engine): Promise<number> {
  const { log } = await engine.run({
    tool: 'exec',
    words: ['-i', INPUT, '-c', 'copy', '-f', 'null', '-'],
    outputs: [],
  });
  const [, hours, minutes, seconds] = [...log.matchAll(/time=(\d+):(\d+):([\d.]+)/g)].at(-1) ?? [];
  const duration = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  if (!duration) throw new Error('ffmpeg finds nothing to play in this file.');
  return duration;
}
