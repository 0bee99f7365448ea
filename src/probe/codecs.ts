import type { MediaCodec } from 'mediabunny';

export interface Codec {
  /** For messages. */
  readonly name: string;
  /** Prefixes of its codec ID in MP4, Matroska, Ogg and Mediabunny, in lower case. */
  readonly ids: readonly string[];
  /** The MIME type for `canPlayType`. Absent where browsers answer wrongly, so that the file has to be tried. */
  readonly type?: string;
  /** Mediabunny's name, if that reads it. */
  readonly demuxed?: MediaCodec;
  /** `remux` has a decoder for it. */
  readonly isBundled?: boolean;
  /** A browser that says it has this codec does play it, from any container. */
  readonly isCommon?: boolean;
  /** ffmpeg's name, if the `ffmpeg` backend may pass it on to the browser. */
  readonly ffmpeg?: string;
  /** The `codecs` parameter for each of ffmpeg's pixel formats. Browsers go by its profile, and not by its level. */
  readonly profiles?: Partial<Record<string, string>>;
}

const video = (codecs: string, container = 'mp4'): string => `video/${container}; codecs="${codecs}"`;
const audio = (codecs: string, container = 'mp4'): string => `audio/${container}; codecs="${codecs}"`;

export const CODECS: readonly Codec[] = [
  {
    name: 'H.264',
    ids: ['avc', 'v_mpeg4/iso/avc'],
    type: video('avc1.640033'),
    demuxed: 'avc',
    ffmpeg: 'h264',
    profiles: {
      yuv420p: 'avc1.640033',
      yuv420p10le: 'avc1.6e0033',
      yuv422p: 'avc1.7a0033',
      yuv422p10le: 'avc1.7a0033',
      yuv444p: 'avc1.f40033',
    },
  },
  {
    name: 'HEVC',
    ids: ['hvc1', 'hev', 'dvh', 'v_mpegh'],
    type: video('hvc1.1.6.L93.B0'),
    demuxed: 'hevc',
    ffmpeg: 'hevc',
    profiles: { yuv420p: 'hvc1.1.6.L153.B0', yuv420p10le: 'hvc1.2.4.L153.B0' },
  },
  {
    name: 'VP8',
    ids: ['vp08', 'vp8', 'v_vp8'],
    type: video('vp8', 'webm'),
    demuxed: 'vp8',
    ffmpeg: 'vp8',
    profiles: { yuv420p: 'vp8' },
  },
  {
    name: 'VP9',
    ids: ['vp09', 'vp9', 'v_vp9'],
    type: video('vp09.00.10.08', 'webm'),
    demuxed: 'vp9',
    ffmpeg: 'vp9',
    profiles: { yuv420p: 'vp09.00.51.08', yuv420p10le: 'vp09.02.51.10' },
  },
  {
    name: 'AV1',
    ids: ['av01', 'av1', 'v_av1'],
    type: video('av01.0.04M.08'),
    demuxed: 'av1',
    ffmpeg: 'av1',
    profiles: { yuv420p: 'av01.0.13M.08', yuv420p10le: 'av01.0.13M.10' },
  },
  { name: 'ProRes', ids: ['apc', 'ap4', 'prores', 'v_prores'], demuxed: 'prores', isBundled: true },
  { name: 'MPEG-4 part 2', ids: ['mp4v', 'v_mpeg4/iso'] },
  { name: 'MPEG-2', ids: ['m2v', 'v_mpeg1', 'v_mpeg2'] },
  { name: 'Theora', ids: ['theora', 'v_theora'] },
  { name: 'H.263', ids: ['s263', 'h263'] },
  { name: 'Motion JPEG', ids: ['jpeg', 'mjp', 'v_mjpeg'] },

  {
    name: 'AAC',
    ids: ['mp4a', 'aac', 'a_aac'],
    type: audio('mp4a.40.2'),
    demuxed: 'aac',
    ffmpeg: 'aac',
    isCommon: true,
  },
  { name: 'Opus', ids: ['opus', 'a_opus'], type: audio('opus'), demuxed: 'opus', isCommon: true },
  { name: 'Vorbis', ids: ['vorbis', 'a_vorbis'], type: audio('vorbis', 'webm'), demuxed: 'vorbis' },
  { name: 'MP3', ids: ['.mp3', 'mp3', 'a_mpeg/l3'], type: audio('mp3'), demuxed: 'mp3', ffmpeg: 'mp3' },
  { name: 'FLAC', ids: ['flac', 'a_flac'], type: audio('flac'), demuxed: 'flac' },
  { name: 'AC-3', ids: ['ac-3', 'ac3', 'a_ac3'], type: audio('ac-3'), demuxed: 'ac3', isBundled: true },
  { name: 'E-AC-3', ids: ['ec-3', 'eac3', 'a_eac3'], type: audio('ec-3'), demuxed: 'eac3', isBundled: true },
  { name: 'DTS', ids: ['dts', 'a_dts'], type: audio('dtsc'), demuxed: 'dts', isBundled: true },
  { name: 'TrueHD', ids: ['mlpa', 'truehd', 'a_truehd'], type: audio('mlpa'), demuxed: 'truehd' },
  { name: 'ALAC', ids: ['alac', 'a_alac'], type: audio('alac') },
  { name: 'AMR', ids: ['samr', 'sawb'] },
  {
    name: 'PCM',
    ids: ['pcm', 'a_pcm', 'lpcm', 'ipcm', 'fpcm', 'sowt', 'twos', 'in24', 'in32', 'fl32', 'fl64'],
    demuxed: 'pcm-s16',
    isBundled: true,
  },
];

/** `id` is a container's name for it, or Mediabunny's. */
export function findCodec(id: string): Codec | undefined {
  return CODECS.find(({ ids }) => ids.some((start) => id.toLowerCase().startsWith(start)));
}

export interface MissingTrack {
  readonly kind: 'video' | 'audio';
  readonly codec: string;
}

/** The message for a video or audio track that cannot be played. */
export function describeMissing({ kind, codec }: MissingTrack): string {
  const loss = kind === 'video' ? 'No picture' : 'No sound';
  return `${loss}: ${findCodec(codec)?.name ?? `"${codec.trim()}"`} ${kind} needs the ffmpeg backend.`;
}
