import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { serveFolders } from '../../scripts/demo-server.mjs';
import { launch } from '../support/site.mjs';

const PACKET_BYTES = 188;
const NULL_PACKET = Buffer.alloc(PACKET_BYTES, 0xff).fill(Buffer.of(0x47, 0x1f, 0xff, 0x10), 0, 4);

/** The same stream at a constant, high bit rate, as a broadcast's multiplexer pads it. */
function padded(stream, size) {
  const padding = Buffer.alloc(Math.floor(size / stream.length) * PACKET_BYTES, NULL_PACKET);
  const packets = Array.from({ length: stream.length / PACKET_BYTES }, (_, index) =>
    stream.subarray(index * PACKET_BYTES, (index + 1) * PACKET_BYTES),
  );
  return Buffer.concat(packets.flatMap((packet) => [packet, padding]));
}

test('a transport stream of which only the ends are read has the length and the frames of the whole', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'media-ctrl-'));
  const stream = readFileSync('test/fixtures/clip.ts');
  writeFileSync(join(folder, 'index.html'), '<script type="module" src="/dist/media-ctrl.js"></script>');
  writeFileSync(join(folder, 'short.ts'), stream);
  writeFileSync(join(folder, 'long.ts'), padded(stream, 12 * 2 ** 20));
  const server = createServer(serveFolders({ '/': folder }));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => {
    server.close().closeAllConnections();
    rmSync(folder, { recursive: true });
  });
  const page = await (await launch()).newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const measure = async (name) => {
    const player = document.body.appendChild(document.createElement('media-ctrl'));
    await player.load(name);
    await player.seekFrame(37);
    await player.step();
    const { number, time } = await player.getFrame();
    return { length: player.length(), number, time };
  };
  const short = await page.evaluate(measure, 'short.ts');
  assert.equal(short.number, 38);
  assert.deepEqual(await page.evaluate(measure, 'long.ts'), short);
});
