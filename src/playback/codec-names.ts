const NAMES: readonly (readonly [RegExp, string])[] = [
  [/hvc1|hev1|hevc|dvh[1e]/i, 'HEVC'],
  [/avc/i, 'H.264'],
  [/mp4v|MPEG4\/ISO/i, 'MPEG-4 part 2'],
  [/V_MPEG[12]|^m2v|^[12]$/, 'MPEG-2'],
  [/^ap[c4].$|prores/i, 'ProRes'],
  [/theora/i, 'Theora'],
  [/[sh]263/i, 'H.263'],
  [/jpeg|mjp/i, 'Motion JPEG'],
  [/ec-3|eac3/i, 'E-AC-3'],
  [/ac-?3/i, 'AC-3'],
  [/dts/i, 'DTS'],
  [/alac/i, 'ALAC'],
  [/samr|sawb/i, 'AMR'],
  [/pcm|sowt|twos|in24|in32|fl32/i, 'PCM'],
  [/mp4a|aac/i, 'AAC'],
];

/** Says that half of a file cannot be played, given the container's own name for the codec. */
export function describeMissing(kind: 'video' | 'audio', codec: string): string {
  const name = NAMES.find(([pattern]) => pattern.test(codec))?.[1] ?? `"${codec.trim()}"`;
  return `${kind === 'video' ? 'No picture' : 'No sound'}: ${name} ${kind} needs the ffmpeg backend.`;
}
