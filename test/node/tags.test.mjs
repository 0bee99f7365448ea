import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { fieldsOf } from '../../lib/probe/tags/fields.js';
import { resourceOn } from '../support/node-resource.mjs';

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
/** A string stands for its Latin-1 bytes. */
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
const hex = (text) => Buffer.from(text, 'hex');
const word = (number) => hex(number.toString(16).padStart(8, '0'));
const syncSafe = (size) => [21, 14, 7, 0].map((shift) => (size >> shift) & 127);

const frame = (id, ...parts) => join(id, syncSafe(join(...parts).length), [0, 0], ...parts);
const SOUND = fixture('tone.mp3').subarray(fixture('tone.mp3').indexOf(0xff));
const mp3 = (version, ...frames) => join('ID3', [version, 0, 0], syncSafe(join(...frames).length), ...frames, SOUND);

/** The fixture with some of its bytes written over. */
function altered(name, from, to) {
  const bytes = fixture(name);
  bytes.write(to, bytes.indexOf(from), 'latin1');
  return bytes;
}

async function read(bytes, languages = ['en-US']) {
  Object.defineProperty(globalThis, 'navigator', { value: { languages }, configurable: true });
  const { file, end } = resourceOn({ bytes: new Uint8Array(bytes) });
  try {
    const { info } = await file.readHeader();
    const tags = await info.tags();
    const cover = await (tags.pictures.find(({ isFront }) => isFront) ?? tags.pictures[0])?.read();
    return { ...(await fieldsOf(tags)), cover: cover && Buffer.from(cover), chapters: await info.readChapters?.() };
  } finally {
    end();
  }
}

test('a field has all its values', async () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
  const data = (text) => join(word(16 + text.length), 'data', word(1), word(0), text);
  const m4a = fixture('tagged.m4a');
  // The artist's box takes in the one after it, which is made a second value.
  const artist = m4a.indexOf('\xa9ART', 'latin1') - 4;
  const size = m4a.readUInt32BE(artist) + m4a.readUInt32BE(artist + m4a.readUInt32BE(artist));
  join(word(size), '\xa9ART', data('Ann'), data('Bo'.padEnd(size - 43))).copy(m4a, artist);
  for (const [bytes, expected] of [
    [mp3(4, frame('TPE1', '\x03Ann\0Bo\0')), 'Ann, Bo'],
    [mp3(4, frame('TPE1', [1], utf16('Ann\0'), utf16('Bø'))), 'Ann, Bø'],
    [mp3(3, frame('TPE1', '\0AC/DC')), 'AC/DC'],
    [
      altered('tagged.flac', 'title=Tide <b>tables</b>', 'ARTIST=Ann and the Tides'),
      /^(?=.*Émission)(?=.*Ann and the Tides)/,
    ],
    [m4a, 'Ann, Bo'],
  ]) {
    assert[expected.test ? 'match' : 'equal']((await read(bytes)).artist, expected);
  }
});

test('old tags are read in their code page, and Latin-1 stays as it is', async () => {
  for (const [title, bytes, languages] of [
    ['Группа крови', hex('c3f0f3efefe020eaf0eee2e8')],
    ['上を向いて歩こう 坂本九', hex('8fe382f08cfc82a282c495e082b182a4208de2967b8be3')],
    ['周杰伦', hex('d6dcbddcc2d7'), ['zh-CN']],
    ['강남스타일', hex('b0adb3b2bdbac5b8c0cf'), ['ko']],
    ['Dziwny jest ten świat Czesław', join('Dziwny jest ten \x9cwiat Czes\xb3aw'), ['pl']],
    ['Émission 海', Buffer.from('Émission 海')],
    ['Jóga Björk', join('Jóga Björk'), ['ru']],
    ['Þú ert Ágætis', join('Þú ert Ágætis')],
  ]) {
    const id3v1 = Buffer.alloc(128);
    join('TAG', bytes).copy(id3v1);
    for (const file of [mp3(3, frame('TIT2', [0], bytes)), join(SOUND, id3v1)])
      assert.equal((await read(file, languages)).title, title);
  }
});

test('ID3 chapters are those that the table of contents leads to, if there is one', async () => {
  const chapter = (id) => frame('CHAP', `${id}\0`, word(0), word(1000), word(0), word(0), frame('TIT2', `\x03${id}`));
  const chapters = ['one', 'picture', 'two'].map(chapter);
  const tables = [frame('CTOC', 'top\0', [3, 2], 'one\0part\0'), frame('CTOC', 'part\0', [1, 1], 'two\0')];
  const titlesIn = async (...frames) => (await read(mp3(4, ...frames))).chapters.map(({ title }) => title);
  assert.deepEqual(await titlesIn(...tables, ...chapters), ['one', 'two']);
  assert.deepEqual(await titlesIn(...chapters), ['one', 'picture', 'two']);
});
