import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import * as sound from '../../dist/sound.js';
import { PAIRS, signalToNoise, streamOf, sweep, to16Bits } from '../support/sound.mjs';

const { decodeSound, encodeSound, SoundError } = sound;
const fixture = (name) => readFileSync(`test/fixtures/sound/${name}`);
const hashes = JSON.parse(fixture('hashes.json'));
const hashOf = async (file) =>
  createHash('sha1')
    .update(to16Bits((await decodeSound(file)).channelData))
    .digest('hex');
const seeded = (numRuns) => ({ seed: 20261221, numRuns });
const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));

test('files by ffmpeg and sox decode to the samples that those tools get', async () => {
  for (const [name, hash] of Object.entries(hashes.read)) assert.equal(await hashOf(fixture(name)), hash, name);
});

test('each container and codec that we write gives the samples that ffmpeg or sox got from it', async () => {
  const channelData = sweep(3001, 2).channelData.map((channel) =>
    channel.map((sample) => Math.round(sample * 32768) / 32768),
  );
  for (const pair of PAIRS) {
    const name = `${pair.container} ${pair.codec}`;
    assert.equal(await hashOf(await encodeSound({ sampleRate: 8000, channelData }, pair)), hashes.written[name], name);
  }
});

test('every round trip keeps rate, channels, length and sound', async () => {
  const least = { 'pcm-u8': 40, 'pcm-s8': 40, ulaw: 33, alaw: 33, 'pcm-s16': 88 };
  const trip = async (pair, frames, channels, sampleRate) => {
    const { channelData } = sweep(frames, channels);
    const file = await encodeSound({ sampleRate, channelData }, pair);
    const got = await decodeSound(file);
    const padding = got.channelData[0].length - frames;
    assert.deepEqual([got.sampleRate, got.channelData.length, got.format.codec], [sampleRate, channels, pair.codec]);
    assert.ok(padding >= 0 && padding < got.format.framesPerBlock);
    if (pair.container !== 'au')
      assert.equal(Buffer.from(file)[pair.container === 'wav' ? 'readUInt32LE' : 'readUInt32BE'](4), file.length - 8);
    const wanted = least[pair.codec] ?? (pair.codec.startsWith('pcm') ? 130 : 12);
    if (frames > 500)
      channelData.forEach((channel, index) => assert.ok(signalToNoise(channel, got.channelData[index]) > wanted));
  };
  const inputs = [
    fc.constantFrom(...PAIRS),
    fc.nat(4000),
    fc.integer({ min: 1, max: 3 }),
    fc.integer({ min: 1, max: 768_000 }),
  ];
  await fc.assert(fc.asyncProperty(...inputs, trip), seeded(300));
});

test('sound at and beyond full scale is clipped, and never wraps round', async () => {
  const loud = Float32Array.from({ length: 4000 }, (_, frame) => 1.6 * Math.sin(frame / 12));
  for (const pair of PAIRS) {
    const [got] = (await decodeSound(await encodeSound({ sampleRate: 8000, channelData: [loud] }, pair))).channelData;
    assert.ok(
      loud.every((sample, frame) => frame < 200 || Math.abs(sample) < 1 || got[frame] * sample > 0),
      pair.codec,
    );
  }
});

test('any split of a stream gives the same samples', async () => {
  const split = async (name, sizes) => {
    const pieces = [];
    for (let at = 0, turn = 0, file = fixture(name); at < file.length; turn++)
      pieces.push(file.subarray(at, (at += sizes[turn % sizes.length])));
    assert.equal(await hashOf(streamOf(pieces)), hashes.read[name]);
  };
  const sizes = fc.array(fc.integer({ min: 1, max: 900 }), { minLength: 1 });
  await fc.assert(fc.asyncProperty(fc.constantFrom(...Object.keys(hashes.read)), sizes, split), seeded(150));
});

test('a mutated header gives sound or a SoundError, and nothing else', { timeout: 120_000 }, async () => {
  const files = [
    ...Object.keys(hashes.read).map(fixture),
    await encodeSound(sweep(500), { container: 'au', codec: 'g723-40' }),
  ];
  const mutate = async (index, changes, cut, asStream) => {
    const file = Uint8Array.from(files[index]).subarray(0, cut ?? undefined);
    for (const [at, value, width] of changes) file.fill(value, at, at + width);
    try {
      const { channelData } = await decodeSound(asStream ? streamOf([file]) : file);
      assert.ok(channelData.length * channelData[0].length <= file.length * 3);
    } catch (error) {
      // An error of the source or of our own code would be SOUND_IOERR.
      assert.ok(error instanceof SoundError && error.code !== sound.SOUND_IOERR, error.stack);
    }
  };
  const change = fc.tuple(
    fc.nat(100),
    fc.oneof(fc.constantFrom(0, 1, 127, 128, 255), fc.nat(255)),
    fc.constantFrom(1, 1, 2, 4),
  );
  const inputs = [
    fc.nat(files.length - 1),
    fc.array(change, { maxLength: 3 }),
    fc.option(fc.nat(150), { freq: 2 }),
    fc.boolean(),
  ];
  await fc.assert(fc.asyncProperty(...inputs, mutate), seeded(10_000));
});

test('files as tools really write them are read whole', async () => {
  const wav = Buffer.from(await encodeSound(sweep(301), { container: 'wav', codec: 'pcm-u8' }));
  const [riff, fmt, data, samples] = [
    wav.subarray(0, 12),
    wav.subarray(12, 36),
    wav.subarray(36),
    wav.subarray(44, 345),
  ];
  const aiff = Buffer.from(await encodeSound(sweep(301), { container: 'aiff', codec: 'pcm-s8' }));
  const au = Buffer.from(await encodeSound(sweep(301), { container: 'au', codec: 'pcm-s8' }));
  const [form, comm, ssnd] = [aiff.subarray(0, 12), aiff.subarray(12, 38), aiff.subarray(38)];
  const VARIANTS = {
    'an odd chunk with its pad': bytesOf(riff, 'note\x03\0\0\0abc\0', fmt, data),
    'an odd chunk without its pad': bytesOf(riff, fmt, 'note\x03\0\0\0abc', data),
    'a pad that is not zero': bytesOf(riff, 'note\x03\0\0\0abcX', 'LIST\x04\0\0\0INFO', fmt, data),
    'metadata after the samples': bytesOf(wav, 'LIST\x04\0\0\0INFO'),
    'the format after the samples': bytesOf(riff, data, fmt),
    'sizes of 0': bytesOf('RIFF\0\0\0\0WAVE', fmt, 'data\0\0\0\0', samples),
    'sizes of all ones': bytesOf('RIFF\xff\xff\xff\xffWAVE', fmt, 'data\xff\xff\xff\xff', samples),
    'a file cut short': bytesOf(riff, fmt, 'data\0\0\x10\0', samples),
    'ID3 in front': bytesOf('ID3\x03\0\0\0\0\0\x04tags', wav),
    'COMM after SSND': bytesOf(form, ssnd, comm),
    'an offset in SSND': bytesOf(form, comm, 'SSND\0\0\x01\x39\0\0\0\x04\0\0\0\0skip', ssnd.subarray(16)),
    'an SSND of size 0': bytesOf(form, comm, 'SSND\0\0\0\0', ssnd.subarray(8, 317)),
    'an AU of unknown size': bytesOf(au.subarray(0, 8), '\xff\xff\xff\xff', au.subarray(12)),
  };
  for (const [name, file] of Object.entries(VARIANTS)) {
    for (const source of [file, new Blob([file]), streamOf([file])])
      assert.equal(await hashOf(source), await hashOf(wav), name);
  }
  const empty = await decodeSound(bytesOf(riff, fmt, 'data\0\0\0\0', 'LIST\x04\0\0\0INFO'));
  assert.equal(empty.channelData[0].length, 0);
});

test('a cut in the middle of a block keeps the frames before it', async () => {
  for (const name of ['adpcm_ms.wav', 'adpcm_ima_wav.wav', 'adpcm_ima_qt.aiff', 'pcm_s24le.wav']) {
    const [whole] = (await decodeSound(fixture(name))).channelData;
    const [cut] = (await decodeSound(fixture(name).subarray(0, 501))).channelData;
    assert.ok(cut.length > 60);
    assert.deepEqual(cut, whole.subarray(0, cut.length));
  }
});

test('a refusal has its code and names its cause', async () => {
  const patched = (at, bytes) => Buffer.from(fixture('pcm_s16le.wav')).fill(Buffer.from(bytes), at, at + bytes.length);
  const huge = new Blob([
    await encodeSound(sweep(0), { container: 'au', codec: 'g723-24' }),
    ...Array(101).fill(new Blob([new Uint8Array(2 ** 20)])),
  ]);
  const CASES = [
    [() => decodeSound(fixture('gsm.wav')), 'NOCODEC', /GSM 6\.10/],
    [() => decodeSound(new Uint8Array()), 'INVFRMT', /empty/],
    [() => decodeSound(bytesOf('<!doctype html>')), 'INVFRMT', /not WAV, AIFF or AU/],
    [() => decodeSound(patched(22, [255, 255])), 'INVFRMT', /channels is 65535/],
    [() => decodeSound(patched(24, [0, 0, 0, 0])), 'INVFRMT', /sample rate is 0/],
    [() => decodeSound(huge), 'MEMERR', /1 GiB/],
    [() => decodeSound(7), 'INVSTRM', /must be/],
    [() => encodeSound(sweep(9), { container: 'au', codec: 'ms-adpcm' }), 'NOCODEC', /AU cannot hold ms-adpcm/],
    [() => encodeSound(sweep(9), { codec: 'mp3' }), 'NOCODEC', /"mp3"/],
    [() => encodeSound(sweep(9), { container: 'ogg' }), 'INVFRMT', /"ogg"/],
    [() => encodeSound({ sampleRate: 8000, channelData: [[0], [0, 0]] }), 'INVFRMT', /one length/],
  ];
  for (const [call, code, message] of CASES)
    await assert.rejects(call(), { name: 'SoundError', code: sound[`SOUND_${code}`], message });
});
