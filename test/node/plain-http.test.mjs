import assert from 'node:assert/strict';
import { test } from 'node:test';
import { KIT_WITH_FFMPEG, launch, openPage } from '../support/site.mjs';
import { SUBJECTS } from '../support/subjects.js';

// Browsers trust loopback addresses, but not a name that leads there.
const browser = await launch(['--host-resolver-rules=MAP plain.test 127.0.0.1', '--no-proxy-server']);
const PAGE = `${KIT_WITH_FFMPEG}<script type="module" src="/dist/recorder.js"></script>
  <media-ctrl controls></media-ctrl><media-ctrl-recorder></media-ctrl-recorder>`;

test('on plain HTTP every backend plays, and the recorder says why it cannot', async (t) => {
  const { page, errors } = await openPage(t, browser, PAGE, 'plain.test');
  assert.equal(await page.evaluate('isSecureContext'), false);
  const play = async (player, file) => {
    if (!(await player.load(`/test/fixtures/${file}`))) return player.error.message;
    const finished = new Promise((resolve) => player.addEventListener('media-finished', resolve));
    player.seek(300, 'end');
    return [player.activeBackend, (await player.play()) && !!(await finished)];
  };
  // ProRes goes to ffmpeg here, for want of WebCodecs.
  for (const [backend, file] of [...Object.entries(SUBJECTS), ['ffmpeg', 'prores.mov']]) {
    assert.deepEqual(await page.$eval('media-ctrl', play, file), [backend, true]);
  }
  const refusal = await page.$eval(
    'media-ctrl-recorder',
    async (recorder) => (await recorder.record(), recorder.error.message),
  );
  assert.match(refusal, /HTTPS/);
  assert.deepEqual(errors, []);
});
