export type TrackKind = 'video' | 'audio';

/** A track that cannot be played. `codec` is the container's own name for it, or the demuxer's. */
export interface MissingTrack {
  readonly kind: TrackKind;
  readonly codec: string;
}

/** A codec is known by one of its whole `ids`, or by a mark anywhere in its id. All are in lower case. */
const CODECS: readonly { name: string; marks?: readonly string[]; ids?: readonly string[] }[] = [
  { name: 'HEVC', marks: ['hvc1', 'hev1', 'hevc', 'dvh1', 'dvhe'] },
  { name: 'H.264', marks: ['avc'] },
  { name: 'MPEG-4 part 2', marks: ['mp4v', 'mpeg4/iso'] },
  // The numbers are stream types of a transport stream.
  { name: 'MPEG-2', marks: ['v_mpeg1', 'v_mpeg2', 'm2v'], ids: ['1', '2'] },
  { name: 'ProRes', marks: ['prores'], ids: ['apch', 'apcn', 'apcs', 'apco', 'ap4h', 'ap4x'] },
  { name: 'Theora', marks: ['theora'] },
  { name: 'H.263', marks: ['s263', 'h263'] },
  { name: 'Motion JPEG', marks: ['jpeg', 'mjp'] },
  { name: 'E-AC-3', marks: ['ec-3', 'eac3'] },
  { name: 'AC-3', marks: ['ac-3', 'ac3'] },
  { name: 'DTS', marks: ['dts'] },
  { name: 'ALAC', marks: ['alac'] },
  { name: 'AMR', marks: ['samr', 'sawb'] },
  { name: 'PCM', marks: ['pcm', 'sowt', 'twos', 'in24', 'in32', 'fl32'] },
  { name: 'AAC', marks: ['mp4a', 'aac'] },
];

function nameOf(codec: string): string {
  const id = codec.toLowerCase();
  const known = CODECS.find(({ marks, ids }) => ids?.includes(id) || marks?.some((mark) => id.includes(mark)));
  return known?.name ?? `"${codec.trim()}"`;
}

/** Says that half of a file cannot be played. */
export function describeMissing({ kind, codec }: MissingTrack): string {
  const loss = kind === 'video' ? 'No picture' : 'No sound';
  return `${loss}: ${nameOf(codec)} ${kind} needs the ffmpeg backend.`;
}
