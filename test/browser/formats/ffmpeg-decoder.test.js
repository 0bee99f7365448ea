import { expect } from '@open-wc/testing';
import { ffmpegBackend } from '../../../dist/ffmpeg.js';
import { CORE, useFfmpeg } from '../../support/ffmpeg.js';
import * as kit from '../../support/harness.js';
import { media, player } from '../../support/harness.js';

describe('the ffmpeg backend', () => {
  useFfmpeg();

  it('loads the UMD build of the decoder, and names a decoder that is missing', async () => {
    const element = await player();
    for (const [options, works] of [
      [{ wasmURL: '/decoder/gone.wasm' }, false],
      [{ coreURL: '/decoder/gone.js' }, false],
      [{ coreURL: '/decoder/umd/ffmpeg-core.js' }, true],
    ]) {
      const undo = kit.registerBackend(ffmpegBackend({ ...CORE, ...options }));
      expect(await element.load(media('clip.avi')).finally(undo), element.error?.message).to.equal(works);
      if (!works)
        expect([element.error.message.includes('/decoder/gone'), element.error.attempts.at(-1).backend]).to.eql([
          true,
          'ffmpeg',
        ]);
    }
  });
});
