import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { lacksStatedAudio } from '../../lib/probe/cut-short-audio.js';
import { readContainer } from '../../lib/probe/probe.js';
import { SEEDED } from '../support/node-page.mjs';
import { resourceOn } from '../support/node-resource.mjs';
import { languageTagOf } from '../../lib/probe/labels.js';

const fixture = (name) => new Uint8Array(readFileSync(new URL(`../fixtures/${name}`, import.meta.url)));
const listOf = ({ tracks }) => tracks.map(({ kind, codec }) => `${kind} ${codec}`).join(', ');

function probeOf(traits) {
  const { file, end } = resourceOn(traits);
  return file.readHeader().finally(end);
}

for (const [name, type, tracks] of [
  ['clip.mp4', 'video/mp4', 'video avc1, audio mp4a'],
  ['tracks.mp4', 'video/mp4', 'video avc1, audio mp4a, audio mp4a, text tx3g'],
  ['ac3.mkv', 'video/x-matroska', 'video V_MPEG4/ISO/AVC, audio A_AC3'],
  ['ac3-tracks-at-end.mkv', 'video/x-matroska', 'video V_MPEG4/ISO/AVC, audio A_AC3'],
  ['tone.aiff', 'audio/aiff', ''],
]) {
  test(`the probe knows ${name}, also through an outage`, async () => {
    const { status, info } = await probeOf({ bytes: fixture(name), cap: 5000, faults: [503, 'cut', 'drop'] });
    assert.deepEqual([status, info.type.type, listOf(info)], ['known', type, tracks]);
  });
}

test('the probe finds where an edit list ends', async () => {
  const [{ editList }] = (await probeOf({ bytes: fixture('trimmed.mp4') })).info.tracks;
  assert.deepEqual([Math.round(editList.end), editList.hasCuts, editList.hidesFrames], [2, false, true]);
  const [reordered] = (await probeOf({ bytes: fixture('steps-29.97-b-frames.mp4') })).info.tracks;
  assert.equal(reordered.editList.hidesFrames, false);
});

test('the probe reads more than 255 chapters, and the languages of a QuickTime file', async () => {
  const { file, end } = resourceOn({ bytes: fixture('book.m4b') });
  const chapters = await (await file.readHeader()).info.readChapters().finally(end);
  assert.deepEqual([chapters.length, chapters.at(-1).start.toFixed(1)], [300, '29.9']);
  const { tracks } = (await probeOf({ bytes: fixture('languages.mov') })).info;
  assert.deepEqual(
    tracks.map(({ language }) => languageTagOf(language)),
    ['', 'de', 'fr'],
  );
});

test('the probe tells a file that is cut short from one that lacks only its index, or states no length', async () => {
  const isCutShort = async (bytes) => (await probeOf({ bytes })).info.isCutShort;
  for (const name of ['clip.avi', 'clip.wmv', 'tone.wma', 'tone.aiff', 'tone-adpcm.wav', 'clip.webm', 'sync.mkv']) {
    const bytes = fixture(name);
    assert.deepEqual(
      [await isCutShort(bytes), await isCutShort(bytes.subarray(0, bytes.length * 0.7))],
      [false, true],
      name,
    );
  }
  const avi = Buffer.from(fixture('clip.avi'));
  assert.equal(await isCutShort(avi.subarray(0, avi.lastIndexOf('idx1'))), false);
  const piped = Buffer.from(fixture('tone-adpcm.wav'));
  piped.writeUInt32LE(0xffffffff, piped.indexOf('data') + 4);
  assert.equal(await isCutShort(piped), false);
});

test('no whole file is cut short, and a FLAC or an MP3 that lacks its end is', async () => {
  const lacksAudio = async (bytes) => {
    const { resource, signal, end } = resourceOn({ bytes });
    await resource.openRandomAccess(signal);
    return lacksStatedAudio(resource.reader(signal)).finally(end);
  };
  const names = readdirSync(new URL('../fixtures', import.meta.url)).filter((name) =>
    /\.(mk.|webm|flac|mp3)$/.test(name),
  );
  for (const name of names) {
    const bytes = fixture(name);
    assert.deepEqual([!!(await probeOf({ bytes })).info.isCutShort, await lacksAudio(bytes)], [false, false], name);
  }
  for (const name of ['steady.flac', 'variable.mp3']) {
    const bytes = fixture(name);
    assert.equal(await lacksAudio(bytes.subarray(0, bytes.length * 0.7)), true, name);
    assert.equal(await lacksAudio(Buffer.concat([bytes, fixture('still.jpg')])), false, name);
  }
  // As a program that copies the first frames leaves it.
  const flac = Buffer.from(fixture('steady.flac'));
  assert.equal(await lacksAudio(flac.subarray(0, flac.indexOf('fff8', flac.length / 2, 'hex'))), false);
});

test('a failure is never taken for a file with nothing in it', async () => {
  const refused = await probeOf({ bytes: fixture('ac3-tracks-at-end.mkv'), cap: 5000, faults: [undefined, 403, 403] });
  assert.deepEqual([refused.status, refused.error.status], ['failed', 403]);
  for (const [text, words] of [
    ['', /empty/],
    ['<!doctype html><title>Sign in</title>', /HTML page/],
  ]) {
    assert.match((await probeOf({ bytes: new TextEncoder().encode(text) })).error.message, words);
  }
});

/** Reads all that the container offers, and gives how many reads that took. */
async function readAll(bytes) {
  let reads = 0;
  const readAt = async (at, length) => (reads++, bytes.subarray(at, at + length));
  const container = await readContainer({ size: bytes.length, seekable: true, readAt }, bytes.subarray(0, 4096));
  const chapters = (await container.readChapters?.()) ?? [];
  const cues = await Promise.all((container.tracks ?? []).map(({ text }) => text?.read(0, 100) ?? []));
  return { reads, chapters, cues: cues.flat() };
}

for (const [name, cueCount] of [
  ['tracks.mp4', 2],
  ['tracks.mkv', 4],
]) {
  const whole = fixture(name);

  test(`${name} has its chapters and cues`, async () => {
    const { chapters, cues } = await readAll(whole);
    assert.deepEqual(
      [chapters.map(({ start, title }) => `${start} ${title}`), cues.length],
      [['0 Q&A <1>', '30 Ende'], cueCount],
    );
  });

  test(`${name}, damaged or cut anywhere, is read to an end with no exception`, async () => {
    const place = fc.oneof(
      fc.nat(1500),
      fc.nat(12_000),
      fc.nat(600).map((back) => whole.length - 1 - back),
    );
    const damage = fc.array(fc.tuple(place, fc.oneof(fc.constantFrom(0, 1, 0x7f, 0xff), fc.nat(255))), {
      minLength: 1,
      maxLength: 30,
    });
    const holds = async (changes, length) => {
      const bytes = whole.slice(0, length ?? whole.length);
      for (const [at, value] of changes) bytes[at] = value;
      const { reads, cues } = await readAll(bytes);
      assert.ok(reads < 20_000, `${reads} reads`);
      assert.ok(cues.every(({ start }) => !Number.isNaN(start)));
    };
    await fc.assert(fc.asyncProperty(damage, fc.option(fc.nat(whole.length)), holds), SEEDED);
  });
}

test('the resource takes over the header’s first response, and asks for none of it again', async () => {
  const bytes = fixture('long.mp4');
  for (const traits of [{}, { ranges: false }, { isWholeFromStart: true }, { statesSize: false }]) {
    const { file, server, signal, end } = resourceOn({ bytes, ...traits });
    const { info } = await file.readHeader();
    const start = await (await file.resource()).read(0, 60_000, signal).finally(end);
    const fromStart = server.requests.filter((range) => range.startsWith('bytes=0-'));
    assert.deepEqual([listOf(info), start, fromStart.length], ['video avc1, audio mp4a', bytes.subarray(0, 60_000), 1]);
  }
});

test('a header is not made of parts of two files', async () => {
  const whole = Buffer.from(fixture('tracks.mp4'));
  const padding = Buffer.alloc(100_000);
  padding.writeUInt32BE(padding.length);
  padding.write('free', 4);
  const bytes = new Uint8Array(Buffer.concat([padding, whole]));
  const { file, server, end } = resourceOn({ bytes });
  Object.defineProperty(server, 'bytes', { get: () => (server.requests.length > 1 ? bytes.subarray(1) : bytes) });
  assert.equal((await file.readHeader().finally(end)).error.finding, 'changed');
});
