import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { fieldsOf } from '../../lib/probe/tags/fields.js';
import { SEEDED } from '../support/node-page.mjs';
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

async function read(bytes, languages = ['en-US'], traits = {}) {
  Object.defineProperty(globalThis, 'navigator', { value: { languages }, configurable: true });
  const { file, end } = resourceOn({ bytes: new Uint8Array(bytes), ...traits });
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

const COVER = fixture('still.png');
const little = (number) => word(number).reverse();
const box = (name, ...parts) => join(word(8 + join(...parts).length), name, ...parts);
const element = (id, ...parts) => join(hex(id), [1, 0, 0, 0], word(join(...parts).length), ...parts);
const comments = (...texts) =>
  join(little(0), little(texts.length), ...texts.flatMap((text) => [little(text.length), text]));
const pictureBlock = (kind, bytes) =>
  join(word(kind), word(9), 'image/png', word(2), 'Hi', Buffer.alloc(16), word(bytes.length), bytes);

test('ID3 is read as each version and its usual writers have it', async () => {
  const long = 'x'.repeat(200);
  const plainSize = (id, ...parts) => join(id, word(join(...parts).length), [0, 0], ...parts);
  const short = (id, ...parts) => join(id, word(join(...parts).length).subarray(1), ...parts);
  const picture = (kind, bytes) =>
    plainSize('APIC', '\x01image/png\0', [kind], Buffer.from('\ufeffĀb\0', 'utf16le'), bytes);
  const body = join(plainSize('TIT2', '\0Song'), picture(3, COVER));
  const unsynchronised = Buffer.from([...body].flatMap((byte) => (byte === 0xff ? [byte, 0] : byte)));
  for (const [name, bytes] of Object.entries({
    2.2: mp3(2, short('TT2', '\0Song'), short('PIC', '\0PNG\x03Hi\0', COVER)),
    'a back cover first': mp3(3, picture(4, [1, 2]), body),
    'the sizes of iTunes in 2.4': mp3(4, plainSize('TCOM', '\0', long), body),
    unsynchronised: join('ID3', [3, 0, 0x80], syncSafe(unsynchronised.length), unsynchronised, SOUND),
    'a second tag': join('ID3', [3, 0, 0], syncSafe(16), Buffer.alloc(16), mp3(3, body)),
    'before a FLAC': join('ID3', [3, 0, 0], syncSafe(body.length), body, fixture('steady.flac')),
  })) {
    const { title, cover } = await read(bytes);
    assert.deepEqual([title, cover], ['Song', COVER], name);
  }
});

test('the tags of Ogg run on over pages, with a cover in base64', async () => {
  const page = (sequence, lengths, body) =>
    join('OggS', Buffer.alloc(10), word(7), little(sequence), word(0), [lengths.length], lengths, body);
  const picture = `METADATA_BLOCK_PICTURE=${pictureBlock(3, COVER).toString('base64')}`;
  const packet = join('OpusTags', comments('metadata_block_picture=?', picture, 'Title=A=B'));
  const lengths = [...Array(Math.floor(packet.length / 255)).fill(255), packet.length % 255];
  const pages = lengths.map((length, index) =>
    page(index + 1, [length], packet.subarray(255 * index, 255 * index + length)),
  );
  const { title, cover } = await read(join(page(0, [19], 'OpusHead'.padEnd(19, '\0')), ...pages));
  assert.deepEqual([pages.length > 1, title, cover], [true, 'A=B', COVER]);
});

test('QuickTime names its tags by keys, or has them as texts of its own', async () => {
  const data = (type, value) => box('data', word(type), word(0), value);
  const keys = box(
    'keys',
    word(0),
    word(2),
    box('mdta', 'com.apple.quicktime.title'),
    box('mdta', 'com.apple.quicktime.artwork'),
  );
  const list = box('ilst', box(word(1), data(1, 'Film')), box(word(2), data(14, COVER)));
  const movie = box('moov', box('meta', box('hdlr'), keys, list), box('udta', box('\xa9ART', [0, 3, 0, 0], 'Ann!')));
  const { title, artist, cover } = await read(join(box('ftyp', 'qt  '), movie));
  assert.deepEqual([title, artist, cover], ['Film', 'Ann', COVER]);
});

test('Matroska has a song within its album, several artists, and a cover among its fonts', async () => {
  const simple = (name, text) => element('67c8', element('45a3', name), element('4487', text));
  const tag = (targets, ...simples) => element('7373', element('63c0', ...targets), ...simples);
  const attached = (name, type, bytes) =>
    element('61a7', element('466e', name), element('4660', type), element('465c', bytes));
  const segment = element(
    '18538067',
    element(
      '1941a469',
      attached('a.ttf', 'font/ttf', 'font'),
      attached('back.png', 'image/png', 'back'),
      attached('Cover.png', 'image/png', COVER),
    ),
    element(
      '1254c367',
      tag([element('63c5', [9])], simple('TITLE', 'Of a track')),
      tag([], simple('TITLE', 'Album'), simple('ARTIST', 'Band')),
      tag([element('68ca', [30])], simple('TITLE', 'Song'), simple('ARTIST', 'Ann'), simple('artist', 'Bo')),
    ),
  );
  const { title, artist, album, albumArtist, cover } = await read(join(element('1a45dfa3'), segment));
  assert.deepEqual([title, artist, album, albumArtist, cover], ['Song', 'Ann, Bo', 'Album', 'Band', COVER]);
});

test('a large cover waits while playback is short of data', async () => {
  const cover = Buffer.alloc(900_000, 1);
  let looked;
  const hasLooked = new Promise((resolve) => (looked = resolve));
  const buffered = {
    get length() {
      return (looked(), 0);
    },
  };
  const bytes = new Uint8Array(mp3(4, frame('APIC', '\0\0\x03\0', cover)));
  const { file, host, server, end } = resourceOn({
    bytes,
    host: { paused: false, currentTime: 0, duration: 60, buffered },
  });
  const reading = (await file.readHeader()).info.tags();
  await Promise.race([hasLooked, reading]);
  assert.equal(server.requests.at(-1), 'bytes=65536-262143');
  host.paused = true;
  assert.deepEqual(Buffer.from((await reading.finally(end)).pictures[0].read()), cover);
});

test('tags at the end of a large file are not worth its download, where the server ignores Range', async () => {
  const id3v1 = Buffer.alloc(128);
  join('TAGSong').copy(id3v1);
  const titleOf = async (length, ranges) =>
    (await read(join(SOUND, Buffer.alloc(length), id3v1), undefined, { ranges })).title;
  assert.deepEqual(
    [await titleOf(5e6, true), await titleOf(1e6, false), await titleOf(5e6, false)],
    ['Song', 'Song', undefined],
  );
});

test('tags that are damaged or cut anywhere are read with no exception', async () => {
  const names = ['mp3', 'm4a', 'flac', 'aiff', 'opus', 'mka', 'wav'].map((type) => `tagged.${type}`);
  const damage = fc.array(fc.tuple(fc.nat(900), fc.boolean(), fc.oneof(fc.constantFrom(0, 1, 0xff), fc.nat(255))), {
    maxLength: 20,
  });
  const holds = async (name, changes, length) => {
    const bytes = fixture(name).subarray(0, length ?? undefined);
    for (const [at, isFromEnd, value] of changes) bytes[isFromEnd ? bytes.length - at : at + 12] = value;
    const { file, end } = resourceOn({ bytes: new Uint8Array(bytes) });
    const { status, info } = await file.readHeader();
    const tags = await info.tags();
    await Promise.all([
      tags && fieldsOf(tags),
      info.readChapters?.(),
      ...(tags?.pictures ?? []).map((each) => each.read()),
    ]);
    end();
    assert.equal(status, 'known');
  };
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...names), damage, fc.option(fc.integer({ min: 12, max: 1500 })), holds),
    SEEDED,
  );
});
