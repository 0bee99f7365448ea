// The members of libraries that we override or reach into, for want of a public hook.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import Hls, { Fragment, LevelDetails, SubtitleStreamController } from 'hls.js';

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

test('the versions whose internals we use are pinned', () => {
  const { dependencies, devDependencies } = JSON.parse(read('package.json'));
  for (const name of ['hls.js', 'shaka-player', '@ffmpeg/core', 'assjs', 'ass-compiler', 'libbitsub']) {
    const { version } = JSON.parse(read(`node_modules/${name}/package.json`));
    assert.equal(dependencies[name] ?? devDependencies[name], version, name);
  }
});

test('hls.js has the methods that we override, and calls them', () => {
  const { id3TrackController } = Hls.DefaultConfig;
  for (const name of ['createTrack', 'onFragParsingMetadata', 'onLevelPtsUpdated']) {
    assert.equal(typeof id3TrackController.prototype[name], 'function', name);
    assert.ok(`${id3TrackController}`.includes(`this.${name}`), name);
  }
  assert.equal(typeof Hls.DefaultConfig.loader.prototype.openAndSendXhr, 'function');
  const library = read('node_modules/hls.js/dist/hls.mjs');
  for (const name of ['doTick', 'onError', '_handleFragmentLoadComplete', 'setInterval']) {
    assert.equal(typeof SubtitleStreamController.prototype[name], 'function', name);
    assert.ok(library.includes(`this.${name}`), name);
  }
  assert.match(`${SubtitleStreamController.prototype.doTick}`, /this\.playhead/);
});

test('hls.js has the members by which we realign a live playlist', () => {
  const fragment = new Fragment('main', '');
  fragment.addStart(3);
  assert.deepEqual([fragment.start, new LevelDetails('').alignedSliding], [3, false]);
});

test('Shaka sends its requests through the method that we wrap', () => {
  const source = (path) => read(`node_modules/shaka-player/lib/${path}.js`);
  assert.match(source('net/networking_engine'), /^ {2}request\(type, request, context\) {/m);
  for (const path of ['media/streaming_engine', 'dash/dash_parser', 'drm/drm_engine']) {
    assert.match(source(path), /(netEngine|networkingEngine)\.request\(/, path);
  }
});

test('Mediabunny bisects a transport stream in the chunks that we fetch ahead', () => {
  const demuxer = read('node_modules/mediabunny/dist/modules/src/mpeg-ts/mpeg-ts-demuxer.js');
  assert.match(demuxer, /seekChunkSize = 5 \* 1024 \* 1024;/);
});

test('@ffmpeg/core has the imports and members that the worker uses', () => {
  const core = read('node_modules/@ffmpeg/core/dist/esm/ffmpeg-core.js');
  const internals = ['Module.timeout', 'doReadv', 'WORKERFS', 'stackSave', 'stackRestore', 'instantiateWasm'];
  const members = [
    'asm',
    'ret',
    'DEFAULT_ARGS',
    'DEFAULT_ARGS_FFPROBE',
    '_ffmpeg',
    '_ffprobe',
    'stringsToPtr',
    'reset',
  ];
  const missing = [...internals, ...members.map((name) => `Module["${name}"]`)].filter((word) => !core.includes(word));
  assert.deepEqual(missing, []);
});
