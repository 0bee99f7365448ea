import { INPUT, type Engine } from './engine.js';

export interface Picture {
  readonly index: number;
  /** As displayed. */
  readonly width: number;
  readonly height: number;
  /** Frames and seconds: the constant rate that the picture is converted to. */
  readonly rate: readonly [number, number];
}

export interface Facts {
  readonly duration: number;
  /** How far before a time to begin decoding, to be sure of a key frame. */
  readonly runUp: number;
  readonly picture?: Picture;
  readonly sound?: { readonly index: number; readonly sampleRate: number; readonly channels: number };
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
const ratioOf = (text = ''): [number, number] => text.split(/[:/]/).map(Number) as [number, number];

export async function probe(engine: Engine): Promise<Facts> {
  const words = ['-of', 'json', '-show_format', '-show_streams', '-o', '/facts', INPUT];
  const { files, log } = await engine.run({ tool: 'ffprobe', words, outputs: ['/facts'] });
  const { streams = [], format } = JSON.parse(new TextDecoder().decode(files[0]) || '{}') as {
    streams?: Stream[];
    format?: { format_name: string; duration?: string };
  };
  const video = streams.find(
    (stream) => stream.codec_type === 'video' && stream.width && !stream.disposition.attached_pic,
  );
  const audio = streams.find((stream) => stream.codec_type === 'audio' && stream.codec_name && stream.channels);
  // ffmpeg would also draw any text file as a terminal shows it.
  if (!format || !(video ?? audio) || format.format_name === 'tty')
    throw new Error('ffmpeg finds no video or sound in this file.');

  // These have no index, so a seek lands anywhere.
  const blind = /^(mpeg|mpegts|mpegvideo|h264|hevc|m4v)$/.test(format.format_name);
  const guessed = video && log.includes('Estimating duration from bitrate');
  return {
    duration: (!guessed && Number(format.duration)) || (await measureDuration(engine)),
    runUp: !blind || !video ? 0.3 : /^mpeg[12]/.test(video.codec_name ?? '') ? 2 : 10,
    picture: video && pictureOf(video),
    sound: audio && {
      index: audio.index,
      sampleRate: Math.max(8000, Math.min(Number(audio.sample_rate), 48_000)),
      channels: Math.min(audio.channels!, 2),
    },
  };
}

function pictureOf(video: Stream): Picture {
  const [across, down] = ratioOf(video.sample_aspect_ratio);
  const stretch = across / down || 1;
  // As browsers do, a side grows and none shrinks.
  const size = [Math.round(video.width! * Math.max(stretch, 1)), Math.round(video.height! / Math.min(stretch, 1))];
  if (video.side_data_list?.some(({ rotation = 0 }) => Math.abs(rotation) % 180 === 90)) size.reverse();
  const rates = [video.avg_frame_rate, video.r_frame_rate]
    .map(ratioOf)
    .filter(([frames, seconds]) => frames / seconds > 0 && frames / seconds <= MAX_FRAME_RATE);
  // The nominal rate is the exact one, unless it counts fields or is only the time base.
  const [average, nominal] = rates;
  const agree = average && nominal && Math.abs((nominal[0] * average[1]) / (nominal[1] * average[0]) - 1) < 0.2;
  return { index: video.index, width: size[0]!, height: size[1]!, rate: (agree ? nominal : average) ?? [30, 1] };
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
