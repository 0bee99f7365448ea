// Writes styled.mkv, with ASS and its font, PGS and VobSub, and that font apart. Needs ffmpeg and mkvmerge.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ffmpeg } from './fixtures/ffmpeg.mjs';
import { squareFont } from './fixtures/square-font.mjs';

const fixture = (name) => join(import.meta.dirname, '../test/fixtures', name);
const folder = mkdtempSync(join(tmpdir(), 'subtitles-'));
process.chdir(folder);

ffmpeg('-f lavfi -i color=0x808080:s=320x180:r=5:d=90 -c:v libx264 -pix_fmt yuv420p -bf 0 -g 25', 'video.mp4');

writeFileSync(fixture('square.ttf'), squareFont('Test Square'));
writeFileSync(
  'signs.ass',
  String.raw`[Script Info]
ScriptType: v4.00+
PlayResX: 320
PlayResY: 180

[V4+ Styles]
Format: Name, Fontname, Fontsize, PrimaryColour, Outline, Shadow, Alignment, MarginL, MarginR, MarginV
Style: Sign,test square,40,&H0000FFFF,0,0,7,10,10,10

[Events]
Format: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text
Dialogue: 0,0:00:01.00,0:00:05.00,Sign,,0,0,0,,A
Dialogue: 0,0:00:01.00,0:01:25.00,Sign,,0,0,0,,{\p1\c&HFF00FF&\pos(200,60)}m 0 0 l 80 0 80 40 0 40
Dialogue: 0,0:01:20.00,0:01:25.00,Sign,,0,0,0,,{\c&H00FF00&}A
`,
);

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const words = (...values) => values.flatMap((value) => [(value >> 8) & 255, value & 255]);
const BOX = { x: 100, y: 130, width: 120, height: 30 };
/** As Y, Cr, Cb and alpha. */
const [WHITE, RED] = [
  [235, 128, 128, 255],
  [81, 240, 90, 255],
];

/** A display set of PGS: a new box, a new colour for the box that shows, or with no colour an empty screen. */
function displaySet(seconds, { colour, isNew = false, objects = colour ? 1 : 0, padding = 0 } = {}) {
  const time = words((seconds * 90000) >> 16, seconds * 90000, 0, 0);
  const segment = (type, body) => bytes('PG', time, [type], words(body.length), body);
  const object = [0, 0, 0, 0, ...words(BOX.x, BOX.y)];
  const head = [...words(320, 180), 16, ...words(seconds), isNew ? 0x80 : 0, colour && !isNew ? 0x80 : 0, 0, objects];
  const rows = bytes(words(BOX.width, BOX.height), ...Array(BOX.height).fill([0, 0xc0, BOX.width, 1, 0, 0]));
  return bytes(
    segment(0x16, bytes(head, ...Array(objects).fill(object))),
    segment(0x17, [1, 0, ...words(...Object.values(BOX))]),
    colour ? segment(0x14, [0, isNew ? 0 : 1, 1, ...colour]) : [],
    isNew ? segment(0x15, bytes([0, 0, 0, 0xc0, 0], words(rows.length), rows)) : [],
    ...Array(padding).fill(segment(0x17, Buffer.alloc(60000))),
    segment(0x80, []),
  );
}
const box = { colour: WHITE, isNew: true };
const early = [displaySet(1, box), displaySet(5)];
writeFileSync('early.sup', bytes(...early));
writeFileSync('box.sup', bytes(...early, displaySet(30, box), displaySet(50, { colour: RED }), displaySet(85)));
// Too many objects, then 9 MB when it is unpacked, and then a good one.
const bad = [displaySet(1, { ...box, objects: 3 }), displaySet(60, { ...box, padding: 150 })];
writeFileSync('bad.sup', bytes(...bad, displaySet(80, box), displaySet(85)));

const mkvmerge = (...options) => execFileSync('mkvmerge', ['-q', '--deterministic', '1', ...options]);
mkvmerge('-o', 'early.mkv', 'video.mp4', 'early.sup');
ffmpeg('-fix_sub_duration -i early.mkv -map 0 -c copy -c:s dvdsub', 'dvd.mkv');
const track = (language, name, ...file) => [
  ...['--language', `-1:${language}`, '--track-name', `-1:${name}`, '--default-track-flag', '-1:0'],
  ...file,
];
mkvmerge(
  ...['-o', fixture('styled.mkv'), 'video.mp4'],
  ...track('en', 'ASS', '--compression', '-1:zlib', 'signs.ass'),
  ...track('de', 'PGS', 'box.sup'),
  ...track('fr', 'VobSub', '--compression', '-1:zlib', '-D', 'dvd.mkv'),
  ...track('it', 'Damaged', 'bad.sup'),
  ...['--attachment-mime-type', 'application/octet-stream', '--attach-file', fixture('square.ttf')],
);
rmSync(folder, { recursive: true });
