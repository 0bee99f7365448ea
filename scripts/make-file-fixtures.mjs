// Writes the fixtures for painted and copied pictures, and for the tracks inside a file. Needs ffmpeg.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ffmpeg } from './fixtures/ffmpeg.mjs';
import { numbered } from './fixtures/numbered.mjs';

const fixture = (name) => join(import.meta.dirname, '../test/fixtures', name);
const scratch = mkdtempSync(join(tmpdir(), 'fixtures-'));
const temporary = (name, content) => {
  if (content) writeFileSync(join(scratch, name), content);
  return join(scratch, name);
};

// Sixteen seconds, which is several pieces, in containers that each time their frames in a way of their own.
const film = { frames: 400, rate: 25, size: '160x90', seconds: 16 };
const H264 = '-c:v libx264 -pix_fmt yuv420p -crf 30 -g 150 -bf 3 -x264-params b-adapt=0:scenecut=0';
const MP3 = '-c:a libmp3lame -ar 22050 -b:a 8k';
const UNEVEN = '-vf settb=1/1000,setpts=N*40+mod(N*N*7\\,31) -fps_mode passthrough -enc_time_base 1:1000';
for (const [name, options] of Object.entries({
  'film-xvid.avi': `-c:v mpeg4 -vtag XVID -q 8 -g 150 -bf 2 -sc_threshold 1000000000 -c:a pcm_u8 -ar 2000`,
  'film-h264.avi': `${H264} -c:a pcm_u8 -ar 2000`,
  'film-h264.flv': `${H264} -c:a aac -ar 8000 -b:a 6k`,
  'film-mpeg2.ts': `-c:v mpeg2video -q 8 -g 12 -bf 2 ${MP3} -pat_period 2`,
  'film.wmv': '-c:v wmv2 -q 8 -g 60 -an',
  'film-variable.mkv': `${UNEVEN} -c:v mpeg4 -q 8 -g 60 -bf 1 -an`,
})) {
  numbered(fixture(name), film, options);
}
numbered(fixture('prores-silent.mov'), { frames: 50, rate: 25, size: '80x16' }, '-c:v prores_ks -profile:v 0');
numbered(fixture('short-sound.avi'), { frames: 100, rate: 25, size: '160x90', seconds: 1 }, `-c:v mpeg4 ${MP3}`);
numbered(fixture('short-picture.avi'), { frames: 25, rate: 25, size: '160x90', seconds: 4 }, `-c:v mpeg4 ${MP3}`);

ffmpeg(`-i ${fixture('clip.mp4')} -c copy`, fixture('aac.mkv'));

numbered(
  fixture('long-tail.flv'),
  { frames: 25, rate: 25, size: '160x90', seconds: 40 },
  `${H264} -c:a aac -ar 8000 -b:a 2k`,
);

// Four seconds of what each needs care of its own.
const odd = { frames: 100, rate: 25, size: '160x90' };
const SHORT_GOP = H264.replace('150', '25');
const AAC = '-c:a aac -ar 8000 -b:a 4k';
numbered(fixture('open-gop.flv'), odd, `${SHORT_GOP}:open-gop=1`);
numbered(fixture('gap.flv'), odd, `${SHORT_GOP} -vf select=not(between(n\\,26\\,84)) -fps_mode passthrough`);
numbered(fixture('late-sound.flv'), { ...odd, seconds: 4 }, `${SHORT_GOP} -af atrim=3 ${AAC}`);
numbered(fixture('early-end.flv'), { ...odd, frames: 40, seconds: 4 }, `${SHORT_GOP} ${AAC}`);
numbered(fixture('bare.h264'), odd, SHORT_GOP);
numbered(fixture('intra.avi'), { ...odd, size: '80x16' }, '-c:v mjpeg -q 20');
numbered(fixture('program.vob'), odd, '-c:v mpeg2video -bf 2 -g 12 -q 8');
numbered(fixture('late-start.mkv'), odd, '-c:v mpeg4 -output_ts_offset 100');

ffmpeg(`-i ${fixture('mpeg4.mp4')} -c:v copy -c:a ac3 -b:a 32k`, fixture('mpeg4-ac3.mkv'));

// As an editor trims without encoding: frames 85 to 134, with an edit list that hides those since the key frame.
numbered(temporary('untrimmed.mp4'), { ...film, frames: 150, seconds: 6 }, `${H264} ${AAC}`);
ffmpeg(`-ss 3.4 -i ${temporary('untrimmed.mp4')} -t 2 -c copy`, fixture('trimmed.mp4'));
ffmpeg(`-i ${fixture('clip.mp4')} -t 0.6 -c copy -an`, temporary('mirrored.mp4'));
const mirrored = readFileSync(temporary('mirrored.mp4'));
// The first value of the track's matrix, which scales the width, becomes -1.
mirrored.writeInt32BE(-0x10000, mirrored.indexOf('tkhd') + 44);
writeFileSync(fixture('mirrored.mp4'), mirrored);
// Key frames lie 50 s apart.
numbered(fixture('slides.mp4'), { frames: 480, rate: 2, size: '80x16' }, H264.replace('150', '100'));

// Each field has a bar in another place.
const BAR = 'color=black:s=160x96:r=50:d=0.4,geq=lum=if(between(X\\,N*12\\,N*12+40)\\,235\\,16):cb=128:cr=128';
// `ffmpeg()` would overrule these flags.
const INTERLACED = `-f lavfi -i ${BAR},interlace=lowpass=off -c:v mpeg2video -q 2 -flags +ildct+ilme+bitexact`;
execFileSync('ffmpeg', ['-v', 'error', '-y', ...INTERLACED.split(' '), fixture('interlaced.ts')]);

const bars = '-f lavfi -i smptebars=s=320x180:r=25:d=0.4 -pix_fmt yuv420p10le -c:v libvpx-vp9';
ffmpeg(`${bars} -colorspace bt709 -color_primaries bt709 -color_trc bt709`, fixture('colours-10-bit.webm'));
const hdr = (transfer) =>
  `${bars} -vf eq=contrast=0.4:saturation=0.3 -colorspace bt2020nc -color_primaries bt2020 -color_trc ${transfer}`;
ffmpeg(hdr('smpte2084'), fixture('colours-pq.webm'));
ffmpeg(hdr('arib-std-b67'), fixture('colours-hlg.webm'));
ffmpeg(
  '-f lavfi -i color=s=10000x6000:r=1:d=1 -f lavfi -i sine=d=1 -pix_fmt monob -c:v png -c:a aac -b:a 8k',
  fixture('too-large.mov'),
);
numbered(fixture('dts.mkv'), { frames: 13, rate: 25, seconds: 0.5 }, `${H264} -c:a dca -strict -2 -ar 22050 -b:a 200k`);

// Ninety seconds, with a tone for each language, and subtitles at the start and near the end.
numbered(temporary('picture.mp4'), { frames: 180, rate: 2, size: '160x90' }, H264.replace('150', '10'));
const srt = temporary(
  'de.srt',
  '1\n00:00:00,500 --> 00:00:02,000\n<i>Eins</i>, zwei\n\n2\n00:01:10,000 --> 00:01:25,000\nSpät\n',
);
const vtt = temporary('fr.vtt', 'WEBVTT\n\n00:00.500 --> 00:02.000 line:0\nUn\n');
const ass = temporary(
  'es.ass',
  [
    '[Script Info]\nScriptType: v4.00+\n\n[V4+ Styles]\nFormat: Name, Fontname, Italic, Alignment\nStyle: Sign,Arial,0,9\n',
    '[Events]\nFormat: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text',
    'Dialogue: 0,0:00:00.50,0:00:02.00,Sign,,0,0,0,,{\\i1}Uno{\\i0},dos\n',
  ].join('\n'),
);
const chapter = (start, end, title) => `[CHAPTER]\nTIMEBASE=1/1\nSTART=${start}\nEND=${end}\ntitle=${title}\n`;
const chapters = temporary('chapters.txt', `;FFMETADATA1\n${chapter(0, 30, 'Q&A <1>')}${chapter(30, 90, 'Ende')}`);
function withTracks(name, options) {
  const tones = [440, 660].map((hertz) => `-f lavfi -i sine=${hertz}:r=8000:d=90`).join(' ');
  const inputs = `-i ${temporary('picture.mp4')} ${tones} -i ${srt} -i ${vtt} -i ${ass} -i ${chapters} -map_chapters 6`;
  const languages = ['a:0 language=deu', 'a:1 language=spa', 's:0 language=deu'].map((tag) => `-metadata:s:${tag}`);
  const common = `-map 0 -map 1 -map 2 -map 3 -c:v copy -c:a aac -b:a 4k ${languages.join(' ')} -fflags +bitexact`;
  execFileSync('ffmpeg', ['-v', 'error', '-y', ...`${inputs} ${common} ${options}`.split(' '), fixture(name)]);
}
const MORE_TEXT =
  '-map 4 -map 5 -c:s copy -metadata:s:s:1 language=fre -metadata:s:s:2 language=spa -disposition:s:0 0';
withTracks('tracks.mkv', `${MORE_TEXT} -metadata:s:a:1 title=Comentario -cluster_time_limit 2000`);
withTracks('tracks.mp4', '-c:s mov_text -movflags +faststart+disable_chpl');
withTracks(
  'tracks-second.mkv',
  '-t 3 -c:s copy -disposition:a:0 0 -disposition:a:1 default -disposition:s:0 default -c:a:0 wmav2 -b:a:0 24k',
);

// As an editor leaves a file whose list of tracks has grown: a void where it was, and the list at the end.
function moveTracksToEnd(file) {
  const TRACKS = Buffer.from('1654ae6b', 'hex');
  const segmentSize = file.indexOf(Buffer.from('18538067', 'hex')) + 4;
  const pointer = file.indexOf(TRACKS);
  const start = file.indexOf(TRACKS, pointer + 1);
  const sizeLength = Math.clz32(file[start + 4]) - 23;
  const sizeAt = start + 4 + Math.max(0, sizeLength - 2);
  const end = start + 4 + sizeLength + (file.readUInt16BE(sizeAt) & 0x3fff);
  const padding = Buffer.alloc(40_000);
  const moved = Buffer.concat([file, padding, file.subarray(start, end)]);
  function makeVoid(from, to) {
    moved.fill(0, from, to)[from] = 0xec;
    moved.writeUInt32BE(2 ** 28 + to - from - 5, from + 1);
  }
  makeVoid(start, end);
  makeVoid(file.length, file.length + padding.length);
  moved.writeUIntBE(moved.length - segmentSize - 8, segmentSize + 2, 6);
  // The void after the seek head makes room for a longer position.
  const seekHead = segmentSize + 8;
  const position = (file.length + padding.length - seekHead).toString(16).padStart(8, '0');
  const written = moved.write(`114d9b74914dbb8e53ab841654ae6b53ac84${position}`, seekHead, 'hex');
  makeVoid(seekHead + written, file.indexOf(Buffer.from('1549a966', 'hex'), pointer));
  return moved;
}
writeFileSync(fixture('ac3-tracks-at-end.mkv'), moveTracksToEnd(readFileSync(fixture('ac3.mkv'))));

ffmpeg(
  '-f lavfi -i color=green:s=32x18:r=2:d=30,drawbox=w=16:h=18:c=white:t=fill -vf split[a][b];[a]palettegen[p];[b][p]paletteuse -c:v rawvideo -pix_fmt pal8',
  fixture('palette.avi'),
);

const SILENCE = '-f lavfi -i anullsrc=r=8000:cl=mono:d=30';
const tenth = (_, index) => `[CHAPTER]\nTIMEBASE=1/10\nSTART=${index}\nEND=${index + 1}\ntitle=${index + 1}\n`;
const book = temporary('book.txt', `;FFMETADATA1\n${Array.from({ length: 300 }, tenth).join('')}`);
// Past the helper, which would drop the titles.
execFileSync('ffmpeg', [
  ...`-v error -y ${SILENCE} -i ${book} -map_chapters 1 -fflags +bitexact -f ipod`.split(' '),
  fixture('book.m4b'),
]);
ffmpeg(
  `-i ${fixture('clip.mp4')} -t 0.4 -map 0:v -map 0:a -map 0:a -c copy -metadata:s:a:0 language=ger -metadata:s:a:1 language=fra`,
  fixture('languages.mov'),
);

// The first bytes of real files are enough to name their formats.
const SOUND = '-f lavfi -i sine=r=48000:d=0.2';
const PICTURE = '-f lavfi -i color=s=720x576:r=25:d=0.2';
const heads = Object.entries({
  AMR: [`${SOUND} -ar 8000 -c:a libopencore_amrnb`, 'amr'],
  WavPack: [SOUND, 'wv'],
  TTA: [SOUND, 'tta'],
  CAF: [SOUND, 'caf'],
  Wave64: [SOUND, 'w64'],
  DTS: [`${SOUND} -strict -2`, 'dts'],
  TrueHD: [`${SOUND} -strict -2`, 'thd'],
  MXF: [PICTURE, 'mxf'],
  RealMedia: [PICTURE, 'rm'],
  DV: [`${PICTURE} -pix_fmt yuv420p`, 'dv'],
  NUT: [PICTURE, 'nut'],
  'H.264': [PICTURE, 'h264'],
}).map(([name, [options, extension]]) => {
  ffmpeg(options, temporary(`whole.${extension}`));
  return [name, readFileSync(temporary(`whole.${extension}`)).toString('hex', 0, 32)];
});
writeFileSync(fixture('heads.json'), `${JSON.stringify(Object.fromEntries(heads), null, 2)}\n`);
rmSync(scratch, { recursive: true });
