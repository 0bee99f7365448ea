import { expect } from '@open-wc/testing';
import { useFfmpeg } from '../../support/ffmpeg.js';
import { frameOnScreen, loaded, media, next, seekTo, settled } from '../../support/harness.js';

const timecodeOf = async (element) => (await element.getFrame()).timecode;

describe('a file’s own timecode', () => {
  useFfmpeg();
  for (const [file, first, thirtieth, attributes] of [
    ['timecode-non-drop.mov', '10:00:59:00', '10:01:00:00'],
    ['timecode-non-drop.mov', '10:00:59:00', '10:01:00:00', 'backend="remux"'],
    ['timecode-drop.mp4', '10:00:59;00', '10:01:00;02'],
    ['timecode-pairs.mov', '10:00:00:40', '10:00:01:20'],
    ['timecode.mkv', '23:59:59:00', '00:00:00:05'],
    ['timecode.mxf', '01:02:03:04', '01:02:04:09'],
  ]) {
    it(`is told and sought: ${file} ${attributes ?? ''}`, async () => {
      const element = await loaded(file, attributes);
      expect([await timecodeOf(element), await element.seekFrame('00:00:01:00')]).to.eql([first, false]);
      expect([await element.seekFrame(thirtieth), await element.getFrame()]).to.satisfy(
        ([isThere, { number, timecode }]) => isThere && number === 30 && timecode === thirtieth,
      );
      expect(frameOnScreen(element)).to.equal(30);
    });
  }

  it('gives way to start-timecode, unless that is none', async () => {
    const element = await loaded('timecode-non-drop.mov', 'start-timecode="00:00:59;00"');
    expect([await element.seekFrame('00:01:00;02'), frameOnScreen(element)]).to.eql([true, 30]);
    element.startTimecode = 'soon';
    expect(await timecodeOf(element)).to.equal('10:01:00:00');
  });
});

describe('a frame’s time leads back to it', () => {
  for (const [file, attributes] of [
    ['steps-29.97-b-frames.mp4'],
    ['steps-29.97-b-frames.mp4', 'backend="remux"'],
    ['steps-23.976.webm'],
  ]) {
    it(`in a seek, as the start position and as a marker: ${file} ${attributes ?? ''}`, async () => {
      const element = await loaded(file, attributes);
      const numbers = Array.from({ length: 14 }, (_, index) => 10 + index);
      const [times, shown] = [[], []];
      for (const number of numbers) times.push((await element.seekFrame(number)) && (await element.getFrame()).time);
      for (const time of times) shown.push(await seekTo(element, time).then(() => frameOnScreen(element)));
      expect(shown).to.eql(numbers);

      Object.assign(element, { startPosition: times[1], markers: [{ time: times[7], pause: true }] });
      await element.load(media(file));
      expect(frameOnScreen(element)).to.equal(11);
      await Promise.all([next(element, 'media-marker'), element.play()]);
      await settled(element);
      expect([frameOnScreen(element), (await element.getFrame()).number]).to.eql([17, 17]);
    });
  }
});
