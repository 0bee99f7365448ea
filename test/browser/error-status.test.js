import { expect } from '@open-wc/testing';
import { ffmpegBackend } from '../../dist/ffmpeg.js';
import { CORE, useFfmpeg } from '../support/ffmpeg.js';
import { media, newTag, once, player, registerBackend } from '../support/harness.js';
import { SUBJECTS } from '../support/subjects.js';

const factsOf = ({ kind, status }) => [kind, status];

async function failureOf(address, backend) {
  const element = await player(`backend="${backend}"`);
  expect(await element.load(address)).to.equal(false);
  return element.error;
}

describe('the status of an error', () => {
  useFfmpeg();

  for (const [backend, file] of Object.entries(SUBJECTS)) {
    it(`is that of a refused request on ${backend}`, async () => {
      const error = await failureOf(media(file, { status: 403 }), backend);
      expect(factsOf(error)).to.eql(['network', 403]);
      // A <video> does not tell what the server answered.
      const isTold = backend !== 'native';
      expect(error.attempts[0].error.status).to.equal(isTold ? 403 : undefined);
    });

    it(`is absent on ${backend} where no answer came`, async () => {
      const error = await failureOf(media(file, { drop: '' }), backend);
      expect(factsOf(error)).to.eql(['network', undefined]);
      expect(error.attempts[0].error.status).to.equal(undefined);
    });
  }

  for (const backend of ['hls', 'dash']) {
    it(`is that of a missing segment on ${backend}`, async () => {
      const element = await player(`backend="${backend}"`);
      const failed = once(element, 'media-error');
      element.src = `/media/lost-${newTag()}/${SUBJECTS[backend]}`;
      element.play();
      expect(factsOf((await failed).error)).to.eql(['network', 404]);
    });
  }

  it('is that of a refused ffmpeg decoder', async () => {
    const undo = registerBackend(ffmpegBackend({ ...CORE, wasmURL: media('decoder.wasm', { status: 503 }) }));
    try {
      expect(factsOf(await failureOf(media('clip.avi'), 'ffmpeg'))).to.eql(['network', 503]);
    } finally {
      undo();
    }
  });
});

describe('what a backend found out about a file', () => {
  for (const [name, address, message] of [
    ['a header that is cut short', media('tone.aiff', { length: 30 }), /cut short/],
    [
      'a codec that the sound backend lacks',
      media('gsm.wav', { file: 'sound/gsm.wav' }),
      /no codec here\. It needs the ffmpeg backend\.$/,
    ],
  ]) {
    it(`reaches the message for ${name}`, async () => {
      const element = await player();
      expect(await element.load(address)).to.equal(false);
      expect(element.error.message).to.match(message);
    });
  }
});
