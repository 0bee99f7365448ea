import assert from 'node:assert/strict';
import { mkdtemp, open, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import * as sound from 'media-ctrl/sound';
import * as built from '../../dist/sound.js';
import { format, PAIRS, signalToNoise, streamOf, sweep, Tape, tone } from '../support/sound.mjs';

const {
  decodeSound,
  encodeSound,
  SoundMemorySink,
  SoundRouterStream,
  SoundWave,
  SOUND_INPUT,
  SOUND_OUTPUT,
  SOUND_DUPLEX,
} = built;
const FILE_STREAMS = { wav: SoundWave, aiff: built.SoundAiff, au: built.SoundAu };
const floatTape = (input) => new Tape(format('pcm-f32'), input);

async function convert(from, to, pieces) {
  const tape = new Tape(to);
  const router = new SoundRouterStream(tape);
  assert.equal(router.setSoundFormat(from), true);
  await router.startProduction(SOUND_OUTPUT);
  for (const piece of pieces) assert.equal(await router.write(piece), piece.byteLength);
  await router.stopProduction();
  return tape;
}

test('the bundler build has the same exports, and needs no DOM', () => {
  assert.deepEqual(Object.keys(sound), Object.keys(built));
});

test('a format is immutable, and converts between bytes and seconds', () => {
  const cd = format('pcm-s16', 44_100, 2);
  assert.deepEqual(
    [cd.getBytesFromTime(0.5), cd.getTimeFromBytes(44_100), format('g723-24').getBytesFromTime(2)],
    [88_200, 0.25, 6000],
  );
  assert.deepEqual(
    [cd.equals(format('pcm-s16', 44_100, 2)), cd.equals(new built.SoundFormat({ ...cd, byteOrder: 'big' }))],
    [true, false],
  );
  assert.throws(() => (cd.channels = 1), TypeError);
});

test('a stream keeps to its mode, and says why a call failed', async () => {
  const tape = floatTape();
  const buffer = new Uint8Array(8);
  const outcome = async (call) => [await call, tape.getError()];
  assert.deepEqual(await outcome(tape.write(buffer)), [0, sound.SOUND_NOTSTARTED]);
  assert.deepEqual(await outcome(tape.setSoundFormat(format('ulaw'))), [false, sound.SOUND_NOEXACT]);
  for (const [mode, reads, writes] of [
    [SOUND_INPUT, 8, 0],
    [SOUND_OUTPUT, 0, 8],
    [SOUND_DUPLEX, 8, 8],
  ]) {
    assert.deepEqual(await outcome(tape.startProduction(mode)), [true, sound.SOUND_NOERR]);
    assert.deepEqual(await outcome(tape.startProduction(SOUND_DUPLEX)), [false, sound.SOUND_INVSTRM]);
    assert.deepEqual(await outcome(tape.read(buffer)), [reads, reads ? 0 : sound.SOUND_INVSTRM]);
    assert.deepEqual([await tape.write(buffer), tape.getLastAccess()], [writes, writes]);
    assert.equal(await tape.stopProduction(), true);
  }
});

test('events go to the override and the one callback, or else to the event handler', () => {
  const log = [];
  const [tape, handler] = [floatTape(), floatTape()];
  tape.onSoundEvent = (event) => log.push(`override ${event}`);
  handler.onSoundEvent = (event) => log.push(`handler ${event}`);
  tape.register(SOUND_INPUT, () => log.push('replaced'));
  tape.register(SOUND_INPUT, (stream, event, data) => log.push(`${data} ${event} ${stream === tape}`), 'callback');
  tape.fire(SOUND_INPUT);
  tape.fire(SOUND_OUTPUT);
  tape.setEventHandler(handler);
  tape.fire(SOUND_INPUT);
  assert.deepEqual(log, ['override 1', 'callback 1 true', 'override 2', 'handler 1']);
});

test('the router changes the rate without aliasing, delay or loss of level', async () => {
  for (const [from, to] of [
    [48_000, 8000],
    [8000, 44_100],
    [44_100, 48_000],
  ]) {
    const { floats } = await convert(format('pcm-f32', from), format('pcm-f32', to), [tone(from, 3000, from)]);
    assert.equal(floats.length, to);
    assert.ok(signalToNoise(tone(to, 3000, to).subarray(500, -500), floats.subarray(500, -500)) > 75);
  }
  const { floats } = await convert(format('pcm-f32', 48_000), format('pcm-f32'), [tone(48_000, 4100, 48_000)]);
  assert.ok(floats.subarray(500, -500).every((sample) => Math.abs(sample) < 0.5e-4));
});

test('the router mixes channels', async () => {
  const mixed = async (frame, channels) => [
    ...(
      await convert(format('pcm-f32', 8000, frame.length), format('pcm-f32', 8000, channels), [
        Float32Array.from(frame),
      ])
    ).floats,
  ];
  assert.deepEqual([await mixed([0.5, 0.25], 1), await mixed([0.5], 2)], [[0.375], [0.5, 0.5]]);
  const [left, right] = await mixed([0, 0, 1, 0, 0, 0], 2);
  assert.ok(left > 0.25 && left === right, 'the centre of 5.1 is heard on both sides');
});

test('the router gives the same bytes for any split of its input', async () => {
  const formats = fc
    .tuple(fc.constantFrom(...PAIRS.map(({ codec }) => codec)), fc.constantFrom(8000, 11_025), fc.constantFrom(1, 2))
    .map((fields) => format(...fields));
  const same = async (from, to, cuts) => {
    const { bytes } = await convert(format('pcm-f32'), from, [tone(1500)]);
    const ends = [0, ...cuts.sort((a, b) => a - b), Infinity];
    const pieces = ends.slice(1).map((end, index) => bytes.subarray(ends[index], end));
    assert.deepEqual((await convert(from, to, pieces)).bytes, (await convert(from, to, [bytes])).bytes);
  };
  await fc.assert(fc.asyncProperty(formats, formats, fc.array(fc.nat(3000)), same), { seed: 20261221, numRuns: 150 });
});

test('a file plays to its last sample, from its start or from a position, in every codec', async () => {
  for (const pair of PAIRS) {
    const bytes = await encodeSound(sweep(5000), pair);
    const [whole] = (await decodeSound(bytes)).channelData;
    for (const seconds of [0, 0.3337]) {
      const tape = floatTape();
      const file = new FILE_STREAMS[pair.container](new Blob([bytes]), tape);
      assert.equal(await file.canRead(), true);
      const position = file.getSoundFormat().getBytesFromTime(seconds);
      assert.deepEqual(
        [await file.setPosition(position), file.getPosition(), file.getCodecName()],
        [true, position, pair.codec],
      );
      assert.deepEqual([await file.play(), await file.finished, file.isStopped()], [true, true, true]);
      const first = Math.round(file.getSoundFormat().getTimeFromBytes(position) * 8000);
      assert.ok(Math.abs(first - seconds * 8000) < 2);
      assert.deepEqual(tape.floats, whole.subarray(first), `${pair.codec} from ${seconds}`);
    }
  }
});

test('a file stream keeps to its states, and loses nothing over a pause', async () => {
  const bytes = await encodeSound(sweep(5000));
  const tape = floatTape();
  const file = new SoundWave(bytes, tape);
  assert.deepEqual([file.pause(), file.resume(), await file.record(), file.isStopped()], [false, false, false, true]);
  const paused = new Promise((resolve) => (tape.onWrite = () => tape.pieces.length === 3 && resolve(file.pause())));
  await file.play();
  assert.deepEqual([await paused, file.isPaused(), file.pause(), await file.play()], [true, true, false, false]);
  assert.deepEqual([tape.pieces.length, file.resume(), file.resume(), await file.finished], [3, true, false, true]);
  assert.deepEqual(tape.floats, (await decodeSound(bytes)).channelData[0]);

  tape.onWrite = () => void file.stop();
  await file.play();
  await file.finished;
  assert.deepEqual([file.isStopped(), file.getPosition(), tape.floats.length], [true, 0, 5400]);
});

test('a stream that cannot seek is looked at by any container, plays, and refuses a position', async () => {
  const bytes = await encodeSound(sweep(5000), { container: 'au' });
  const stream = streamOf([bytes.subarray(0, 9), bytes.subarray(9)]);
  const tape = floatTape();
  const [wrong, file] = [new SoundWave(stream, tape), new built.SoundAu(stream, tape)];
  assert.deepEqual([await wrong.canRead(), wrong.getError(), await file.canRead()], [false, sound.SOUND_INVFRMT, true]);
  assert.deepEqual(
    [await file.setPosition(100), file.getPosition(), await file.play(), await file.finished],
    [false, 0, true, true],
  );
  assert.deepEqual(tape.floats, (await decodeSound(bytes)).channelData[0]);
});

test('stop() does not wait for a source that has stalled', async () => {
  const bytes = await encodeSound(sweep(5000));
  const file = new SoundWave(
    new ReadableStream({ start: (controller) => controller.enqueue(bytes.subarray(0, 1000)) }),
    floatTape(),
  );
  await file.play();
  assert.deepEqual([await file.stop(), file.isStopped()], [true, true]);
});

test('a URL is read by small ranges, or whole from a server that ignores them', async () => {
  const bytes = await encodeSound(sweep(800_000));
  const [whole] = (await decodeSound(bytes)).channelData;
  for (const honoursRange of [true, false]) {
    const ranges = [];
    const request = async ({ headers }) => {
      const [start, end] = headers.Range.match(/\d+/g).map(Number);
      ranges.push(end + 1 - start);
      const partial = { status: 206, headers: { 'Content-Range': `bytes ${start}-${end}/${bytes.length}` } };
      return honoursRange ? new Response(bytes.subarray(start, end + 1), partial) : new Response(bytes);
    };
    const tape = floatTape();
    const file = new SoundWave(request, tape);
    assert.deepEqual([await file.canRead(), file.getLength(), ranges], [true, 1_600_000, [65_536]]);
    await file.setPosition(1_590_000);
    await file.play();
    await file.finished;
    assert.deepEqual([tape.floats, ranges.length], [whole.subarray(795_000), honoursRange ? 2 : 1]);
  }
});

test('a timed recording is the file that encodeSound makes, in memory and through a stream', async () => {
  for (const pair of PAIRS) {
    const sink = new SoundMemorySink();
    const pieces = [];
    for (const target of [sink, new WritableStream({ write: (piece) => void pieces.push(piece) })]) {
      const file = new FILE_STREAMS[pair.container](target, floatTape(tone(9000)));
      assert.equal(file.setSoundFormat(format(pair.codec)), true);
      assert.deepEqual([await file.play(), await file.record(0.500125), await file.finished], [false, true, true]);
    }
    const frames = (await decodeSound(sink.getBytes())).channelData[0].length;
    const wanted = await encodeSound({ sampleRate: 8000, channelData: [tone(frames)] }, pair);
    assert.ok(frames >= 4001 && (frames === 4001 || !/pcm-|law/.test(pair.codec)));
    assert.deepEqual([sink.getBytes(), new Uint8Array(Buffer.concat(pieces))], [wanted, wanted], pair.codec);
  }
});

test('an open-ended recording is whole after stop(), in a file on disk and through a stream', async (t) => {
  const folder = await mkdtemp(join(tmpdir(), 'sound-'));
  t.after(() => rm(folder, { recursive: true }));
  for (const [container, FileStream] of Object.entries(FILE_STREAMS)) {
    const handle = await open(join(folder, container), 'w');
    const pieces = [];
    const sinks = [
      [handle, () => readFile(join(folder, container))],
      [new WritableStream({ write: (piece) => void pieces.push(piece) }), () => Buffer.concat(pieces)],
    ];
    for (const [sink, read] of sinks) {
      const file = new FileStream(sink, floatTape());
      file.setSoundFormat(format('pcm-s16'));
      await file.record(sound.SOUND_INFINITE_TIME);
      while (!file.getLength()) await new Promise(setImmediate);
      assert.equal(await file.stop(), true);
      const bytes = await read();
      assert.equal((await decodeSound(bytes)).channelData[0].length, file.getLength() / 2);
      if (sink === handle)
        assert.deepEqual(new Uint8Array(bytes), await encodeSound(await decodeSound(bytes), { container }));
    }
    await handle.close();
  }
});

test('when the input fails, what was recorded is a valid file; when the sink fails, that is told', async () => {
  const sink = new SoundMemorySink();
  const file = new SoundWave(sink, floatTape(tone(1234)));
  file.setSoundFormat(format('pcm-s16'));
  await file.record();
  assert.deepEqual([await file.finished, file.error.message], [false, 'The tape ran out.']);
  assert.deepEqual(sink.getBytes(), await encodeSound({ sampleRate: 8000, channelData: [tone(1234)] }));

  const full = new SoundWave(new WritableStream({ write: () => Promise.reject(new Error('Disk full.')) }), floatTape());
  await full.record();
  assert.deepEqual(
    [await full.finished, full.getError(), full.error.message],
    [false, sound.SOUND_IOERR, 'Disk full.'],
  );
});

test('the container of docs/sound.md records and plays', async () => {
  const code = [...(await readFile('docs/sound.md', 'utf8')).matchAll(/```js\n(.*?)```/gs)].at(-1)[1];
  const module = code.replace('media-ctrl/sound', import.meta.resolve('../../dist/sound.js'));
  const { SoundPhone } = await import(`data:text/javascript,${encodeURIComponent(module)}`);
  const sink = new SoundMemorySink();
  const recording = new SoundPhone(sink, floatTape(tone(8000)));
  await recording.record(0.5);
  await recording.finished;
  const tape = floatTape();
  const playing = new SoundPhone(sink.toBlob(), tape);
  assert.deepEqual([await playing.setPosition(1000), await playing.play(), await playing.finished], [true, true, true]);
  assert.ok(signalToNoise(tone(4000).subarray(1000), tape.floats) > 30);
});
