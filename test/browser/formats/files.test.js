import { expect } from '@open-wc/testing';
import { useFfmpeg } from '../../support/ffmpeg.js';
import * as kit from '../../support/harness.js';
import {
  frameOnScreen,
  hasSound,
  loaded,
  media,
  next,
  once,
  player,
  playPast,
  record,
  seekTo,
} from '../../support/harness.js';

describe('with every backend', () => {
  useFfmpeg();

  for (const file of 'clip.ts pcm.mov no-duration.webm mpeg4.mp4 hevc.mp4 mpeg1.mpg mpeg2.ts clip.wmv clip.flv theora.ogv'.split(
    ' ',
  )) {
    it(`plays ${file} whole, with no name to go by`, async () => {
      const element = await player();
      const log = record(element);
      await element.load(media('file', { file }));
      expect([log, element.videoWidth, element.videoHeight]).to.eql([['loaded'], 320, 180]);
      expect(element.length()).to.be.closeTo(2000, 160);
      await seekTo(element, 1500);
      expect(frameOnScreen(element)).to.be.within(34, 37);
      await playPast(element, 1600);
      expect(hasSound(element)).to.equal(true);
    });
  }

  for (const file of ['prores.mov', 'tone.wma', 'alac.m4a', 'tone.ac3']) {
    it(`plays ${file} to its end`, async () => {
      const element = await loaded(file);
      expect(element.videoWidth).to.equal(file.includes('prores') ? 80 : 0);
      element.seek(300, 'end');
      await element.play();
      await next(element, 'media-finished');
      expect(hasSound(element)).to.equal(true);
    });
  }

  for (const [file, size] of [
    ['rotated.mp4', [120, 160]],
    ['wide-pixels.mp4', [320, 120]],
  ]) {
    it(`shows ${file} at the same size, and the same way up, on every backend`, async () => {
      const pictures = [];
      for (const backend of ['native', 'remux', 'ffmpeg']) {
        const element = await loaded(file, `backend="${backend}"`);
        await seekTo(element, 220);
        const bitmap = await createImageBitmap(await element.snapshot());
        expect([element.videoWidth, element.videoHeight, bitmap.width, bitmap.height], backend).to.eql([
          ...size,
          ...size,
        ]);
        const pen = new OffscreenCanvas(10, 10).getContext('2d');
        pen.drawImage(bitmap, 0, 0, 10, 10);
        pictures.push(
          pen
            .getImageData(0, 0, 10, 10)
            .data.map((value) => value > 128)
            .join(''),
        );
      }
      expect(pictures[0]).to.include('0001').and.include('1111');
      expect(new Set(pictures).size).to.equal(1);
    });
  }

  const WX = {
    DIRECTSHOW: 'clip.avi mpeg1.mpg',
    MCI: 'tone-adpcm.wav clip.avi',
    QUICKTIME: 'pcm.mov tone.aiff',
    WMP10: 'clip.wmv tone.wma',
    GSTREAMER: 'theora.ogv ac3.mkv clip.ts',
  };
  for (const [name, files] of Object.entries(WX)) {
    it(`plays the files of MEDIABACKEND_${name}`, async () => {
      const element = await player(`backend="${kit[`MEDIABACKEND_${name}`]}"`);
      const log = record(element);
      for (const file of files.split(' ')) {
        await element.load(media(file));
        await playPast(element, 50);
      }
      expect(log.filter((entry) => /warning|error/.test(entry))).to.eql([]);
    });
  }

  for (const [file, length] of [
    ['clip.mp4', 6500],
    ['ac3.mkv', 7000],
  ]) {
    it(`plays a cut-off ${file} up to the cut, and then says so`, async () => {
      const element = await loaded(media(file, { length }));
      const log = record(element);
      let reached = 0;
      element.addEventListener('timeupdate', () => (reached = Math.max(reached, element.tell())));
      await element.play();
      const { error } = await once(element, 'media-error');
      expect([error.message, reached]).to.satisfy(
        ([message]) => /cut short/.test(message) && reached > 400,
        error.message,
      );
      expect(log.filter((entry) => /error|finished/.test(entry))).to.have.length(1);
    });
  }
});
