import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { liveFixture } from '../support/endless-bodies.mjs';
import { KIT, launch, openPage } from '../support/site.mjs';

const RATE = 16;
const PACKET_LENGTH = 188;
const TURN_TICKS = 1.952 * 90_000;
const browser = await launch(['--autoplay-policy=no-user-gesture-required']);

/** Moves a timestamp of 33 bits, which lie in runs of 3, 15 and 15, each before a marker bit. */
function moveTimestamp(bytes, at, ticks) {
  const [high, middle, low] = [(bytes[at] >> 1) & 7, bytes.readUInt16BE(at + 1) >> 1, bytes.readUInt16BE(at + 3) >> 1];
  const time = high * 2 ** 30 + middle * 2 ** 15 + low + ticks;
  bytes[at] = (bytes[at] & 0xf1) | (Math.floor(time / 2 ** 30) << 1);
  bytes.writeUInt16BE((Math.floor(time / 2 ** 15) % 2 ** 15) * 2 + 1, at + 1);
  bytes.writeUInt16BE((time % 2 ** 15) * 2 + 1, at + 3);
}

/** The fixture as it is on its `turn` in a broadcast whose timestamps never jump. */
function channelAt(turn) {
  const bytes = liveFixture('channel.ts');
  for (let packet = 0; packet < bytes.length; packet += PACKET_LENGTH) {
    const unit = packet + 4 + (bytes[packet + 3] & 0x20 ? 1 + bytes[packet + 4] : 0);
    if (!(bytes[packet + 1] & 0x40) || bytes.readUIntBE(unit, 3) !== 1) continue;
    moveTimestamp(bytes, unit + 9, turn * TURN_TICKS);
    if (bytes[unit + 7] & 0x40) moveTimestamp(bytes, unit + 14, turn * TURN_TICKS);
  }
  return bytes;
}

test('endless MPEG-TS plays ten minutes on one connection, with level memory', async (t) => {
  let connections = 0;
  const server = createServer((_, response) => {
    connections++;
    response.writeHead(200, { 'Access-Control-Allow-Origin': '*' });
    let turn = 0;
    const timer = setInterval(() => response.write(channelAt(turn++)), 1952 / RATE);
    response.on('close', () => clearInterval(timer));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  const address = `http://127.0.0.1:${server.address().port}/channel.ts`;
  const { page, errors } = await openPage(
    t,
    browser,
    `${KIT}<media-ctrl muted autoplay src="${address}"></media-ctrl>`,
  );
  const session = await page.createCDPSession();

  /** The memory of scripts and their buffers in MB, and the seconds that the `<video>` holds. */
  async function measureAt(seconds) {
    const held = await page.$eval(
      'media-ctrl',
      async (player, seconds, rate) => {
        player.playbackRate = rate;
        while (!(player.currentTime > seconds)) {
          if (player.error) throw player.error;
          await new Promise((resolve) => setTimeout(resolve, 50));
        }
        const { buffered } = player.shadowRoot.querySelector('video');
        return buffered.end(buffered.length - 1) - buffered.start(0);
      },
      seconds,
      RATE,
    );
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
    return { megabytes: (usedSize + backingStorageSize) / 1e6, held };
  }

  const early = await measureAt(150);
  const late = await measureAt(630);
  t.diagnostic(JSON.stringify({ early, late }));
  // The 480 s between them are 5.6 MB of the stream.
  assert.ok(late.megabytes - early.megabytes < 2, `${early.megabytes} MB, and then ${late.megabytes} MB`);
  assert.ok(late.held < 90, `${late.held} s are buffered`);
  assert.deepEqual([connections, errors], [1, []]);
});
