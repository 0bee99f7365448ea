import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { KEY, KEY_ID } from './clear-key.js';
import { ENDLESS } from './endless-bodies.mjs';

const BEGAN = Date.now();
const FIXTURES = join(import.meta.dirname, '../fixtures');
const read = (file) => readFileSync(join(FIXTURES, file), 'utf8');
const dashVideo = () => /<AdaptationSet id="0".*?<\/AdaptationSet>/s.exec(read('clip.mpd'))[0];

/** A minute of a tone, too large to keep as a fixture. */
function longAiff() {
  const frames = 60 * 48_000;
  const file = Buffer.alloc(54 + 2 * frames);
  file.write('FORM....AIFFCOMM');
  file.writeUInt32BE(file.length - 8, 4);
  // The chunk's length, one channel, the frames, 16 bits, and the rate as an 80-bit float.
  file.write(`000000120001${frames.toString(16).padStart(8, '0')}0010400ebb80`, 16, 'hex');
  file.write('SSND', 38);
  file.writeUInt32BE(8 + 2 * frames, 42);
  for (let frame = 0; frame < frames; frame++)
    file.writeInt16BE(Math.round(8000 * Math.sin(frame / 17)), 54 + 2 * frame);
  return file;
}

function longMp3() {
  const frames = [];
  for (const [bytes, seconds] of ENDLESS.mp3.pieces()) {
    if (frames.push(bytes) * seconds >= 60) return Buffer.concat(frames);
  }
}

/** Silent frames of 72 ms at 8 kbit/s, with no summary. It is 72 MB, and so is made only when it is asked for. */
let twentyHours;
function twentyHourMp3() {
  twentyHours ??= Buffer.alloc(72e6, Buffer.from('ffe318c0'.padEnd(144, '0'), 'hex'));
  return twentyHours;
}

// A minute of the same segments over and over. Each says by `at` how far into the stream it lies.
function longHls() {
  const segment = (_, index) => `#EXT-X-DISCONTINUITY\n#EXTINF:1,\nhls-large-0.ts?at=${index / 60}\n`;
  return `#EXTM3U\n#EXT-X-TARGETDURATION:1\n${Array.from({ length: 60 }, segment).join('')}#EXT-X-ENDLIST\n`;
}

function longDash() {
  const period = (_, index) =>
    `<Period id="${index}" duration="PT2S">${dashVideo().replace('$Number$.m4s', `$&?at=${index / 30}`)}</Period>`;
  const periods = Array.from({ length: 30 }, period).join('');
  return `<MPD xmlns="urn:mpeg:dash:schema:mpd:2011" mediaPresentationDuration="PT60S" minBufferTime="PT1S">${periods}</MPD>`;
}

/** The fragmented file of the DASH stream, as byte ranges. */
function protectedHls() {
  const bytes = readFileSync(join(FIXTURES, 'protected-video.mp4'));
  const start = bytes.indexOf('moof') - 4;
  const pssh = Buffer.from(`0000003470737368010000001077efecc0b24d02ace33c1e52e2fb4b00000001${KEY_ID}00000000`, 'hex');
  return `#EXTM3U
#EXT-X-VERSION:7
#EXT-X-TARGETDURATION:2
#EXT-X-KEY:METHOD=SAMPLE-AES-CTR,URI="data:;base64,${pssh.toString('base64')}",KEYID=0x${KEY_ID},KEYFORMAT="org.w3.clearkey"
#EXT-X-MAP:URI="protected-video.mp4",BYTERANGE="${start}@0"
#EXTINF:2,
#EXT-X-BYTERANGE:${bytes.length - start}@${start}
protected-video.mp4
#EXT-X-ENDLIST
`;
}

const base64 = (hex) => Buffer.from(hex, 'hex').toString('base64url');
const MADE_UP = {
  licence: Buffer.from(JSON.stringify({ keys: [{ kty: 'oct', kid: base64(KEY_ID), k: base64(KEY) }] })),
  'broken.m3u8': Buffer.from('#EXTM3U\n#EXT-X-NONSENSE\n'),
  'broken.mpd': Buffer.from('<?xml version="1.0"?><MPD><Period'),
  'protected.m3u8': Buffer.from(protectedHls()),
  'long.aiff': longAiff(),
  'long.mp3': longMp3(),
  'long.m3u8': Buffer.from(longHls()),
  'long.mpd': Buffer.from(longDash()),
  empty: Buffer.alloc(0),
  login: Buffer.from('<!DOCTYPE html><title>Sign in</title><form></form>'),
  noise: Buffer.from(Array.from({ length: 5000 }, (_, index) => (index * index * 31 + 7) % 251)),
};

/** A live stream of one-second segments, of which the last 12 are in the window. */
function liveManifest(name) {
  const now = Math.floor((Date.now() - BEGAN) / 1000);
  if (name === 'live.m3u8') {
    const segments = Array.from(
      { length: 12 },
      (_, index) => `#EXT-X-DISCONTINUITY\n#EXTINF:1,\nhls-large-0.ts?${now + index}\n`,
    );
    return Buffer.from(
      `#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXT-X-MEDIA-SEQUENCE:${now}\n#EXT-X-DISCONTINUITY-SEQUENCE:${now}\n${segments.join('')}`,
    );
  }
  if (name === 'live.mpd') {
    const set = dashVideo();
    const periods = Array.from({ length: 8 }, (_, index) => 2 * ((now >> 1) + index)).map(
      (start) => `<Period id="${start}" start="PT${start}S">${set}</Period>`,
    );
    const timing = `availabilityStartTime="${new Date(BEGAN - 13_000).toISOString()}" minimumUpdatePeriod="PT1S" timeShiftBufferDepth="PT11S" suggestedPresentationDelay="PT2S" minBufferTime="PT1S"`;
    return Buffer.from(`<MPD xmlns="urn:mpeg:dash:schema:mpd:2011" type="dynamic" ${timing}>${periods.join('')}</MPD>`);
  }
}

/** The bytes of a fixture, or of a file that is made up here. */
export function bodyOf(name) {
  if (name === 'twenty-hours.mp3') return twentyHourMp3();
  const path = join(FIXTURES, name);
  return liveManifest(name) ?? MADE_UP[name] ?? (existsSync(path) ? readFileSync(path) : undefined);
}
