// Writes the fixtures for tags, chapters in tags, seeks in an MP3 and peaks, and the library's samples. Needs ffmpeg.
import { join } from 'node:path';
import { tagged } from './fixtures/tagged.mjs';

const fixture = (name) => join(import.meta.dirname, '../test/fixtures', name);
const sample = (name) => join(import.meta.dirname, '../examples/demo/media', name);
const COVER = '-map 0 -map 1 -c:v mjpeg -disposition:v attached_pic';

// A second of silence, and then a tone at half of full scale.
const halves = `-f lavfi -i aevalsrc=gte(t\\,1)*0.5*sin(2*PI*440*t):s=16000:d=2`;
const withCover = `${halves} -f lavfi -i color=red:s=16x16:d=0.04`;
const names = { title: 'Tide <b>tables</b>', artist: 'Émission', album: '海' };
const chapters = [
  [0, 1, 'Ebbe'],
  [1, 2, 'Flut 海'],
];
const comments = {
  CHAPTER001: '00:00:00.000',
  CHAPTER001NAME: 'Ebbe',
  CHAPTER002: '00:00:01.000',
  CHAPTER002NAME: 'Flut 海',
};
tagged(withCover, `${COVER} -b:a 24k`, { ...names, chapters }, fixture('tagged.mp3'));
tagged(withCover, `${COVER} -b:a 24k -id3v2_version 3`, { ...names, chapters }, fixture('tagged-id3v2.3.mp3'));
tagged(withCover, `${COVER} -b:a 32k`, { ...names, chapters }, fixture('tagged.m4a'));
tagged(withCover, `${COVER} -sample_fmt s16`, { ...names, ...comments }, fixture('tagged.flac'));
// As most songs are, with no chapters.
tagged(withCover, `${COVER} -b:a 24k`, names, fixture('song.mp3'));
tagged(withCover, `${COVER} -b:a 32k`, names, fixture('song.m4a'));
tagged(withCover, `${COVER} -sample_fmt s16`, names, fixture('song.flac'));
tagged(withCover, `${COVER} -ar 8000 -c:a pcm_s8 -write_id3v2 1`, names, fixture('tagged.aiff'));
tagged(halves, '-b:a 24k', { ...names, chapters }, fixture('tagged.opus'));
tagged(halves, '-c:a libvorbis', { ...names, chapters }, fixture('tagged.mka'));
tagged(
  halves,
  '-ar 8000 -c:a adpcm_ima_wav',
  { title: 'Tide <b>tables</b>', artist: 'Harbour', album: 'Sea' },
  fixture('tagged.wav'),
);

tagged('-f lavfi -i sine=440:d=6:r=8000', '-frame_size 1024 -metadata_header_padding 0', {}, fixture('steady.flac'));

tagged('-f lavfi -i sine=440:d=12:r=16000', '-b:a 16k', {}, fixture('steady.mp3'));

// Noise takes many bits and silence few, so that an estimate is far off. A beep begins at 200 s.
const uneven = 'if(between(t\\,200\\,200.6)\\,0.5*sin(6000*t)\\,lt(mod(t\\,41)\\,2)*(random(0)-0.5)/2)';
const long = `-f lavfi -i aevalsrc=${uneven}:s=16000:d=240`;
tagged(long, '-q:a 6', {}, fixture('variable.mp3'));

const tune = `-stream_loop 2 -i ${sample('bells.mp3')}`;
const cover = (hue) => `-filter:v crop=432:432:270:0,scale=256:256,hue=h=${hue} -q:v 5`;
const about = (title) => ({
  title,
  artist: 'The media-ctrl samples',
  album: 'Four chords on a bell',
  chapters: ['Once', 'Twice', 'Three times'].map((name, index) => [index * 8, index * 8 + 8, name]),
});
const illustrated = `${tune} -i ${sample('dusk.jpg')}`;
tagged(illustrated, `${COVER} ${cover(0)} -q:a 8`, about('Afternoon'), sample('afternoon.mp3'));
tagged(tune, '-af asetrate=39289,aresample=48000 -t 24 -b:a 24k', about('Sunset'), sample('sunset.opus'));
tagged(
  illustrated,
  `${COVER} ${cover(-110)} -af asetrate=33038,aresample=44100 -t 24 -q:a 8`,
  about('Night'),
  sample('night.mp3'),
);
