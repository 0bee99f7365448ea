import { expect } from '@open-wc/testing';
import { breakLog, breaks, clipOf } from '../../support/breaks.js';
import { useFfmpeg } from '../../support/ffmpeg.js';
import {
  frameOnScreen,
  loaded,
  media,
  newTag,
  next,
  once,
  onOtherOrigin,
  part,
  recordTypes,
  requestsFor,
  settled,
  until,
} from '../../support/harness.js';
import { click, focused, press } from '../../support/input.js';
import { SUBJECTS } from '../../support/subjects.js';

const SHORT = { src: media('clip.mp4'), playoutLimit: 120 };

describe('breaks with real media', () => {
  useFfmpeg();

  for (const [backend, file] of Object.entries(SUBJECTS)) {
    it(`rests on the exact frame, and finishes once, on ${backend}`, async () => {
      const player = await loaded(file, 'start-position="1200"');
      player.extensions = [breaks([1400, 'end'].map((time) => ({ time, ...SHORT })))];
      player.playbackRate = 2;
      const log = breakLog(player);
      let rested;
      player.addEventListener('media-breakstart', () => player.pause(), { once: true });
      await player.play();
      await next(player, 'media-breakstart');
      await settled(player);
      if (player.videoWidth) rested = (await player.getFrame()).index;
      expect([player.activeBackend, player.tell(), rested ?? 35]).to.eql([backend, 1400, 35]);
      await player.play();
      await next(player, 'media-finished');
      expect(log.join(' ')).to.equal('start:1400 end:ended start:end end:ended finished');
    });
  }

  it('covers the programme with a frame that is ready, and plays a stream to its end', async () => {
    const player = await loaded('long.mp4', 'width="320"');
    player.extensions = [breaks([{ time: 0, src: media('clip.m3u8') }])];
    let first;
    player.addEventListener('media-breakstart', () => (first = frameOnScreen(clipOf(player))));
    await player.play();
    const { media: clip } = await next(player, 'media-breakstart');
    const boxes = [clipOf(player), part(player, 'media')].map((each) => each.getBoundingClientRect().toJSON());
    expect([first, clip.currentSrc.endsWith('clip.m3u8'), boxes[0]]).to.eql([0, true, boxes[1]]);
    const { reason } = await next(player, 'media-breakend');
    expect([reason, clipOf(player), player.state]).to.eql(['ended', null, 'playing']);
  });

  it('sends the page’s headers neither to its own origin nor to another', async () => {
    const tag = newTag();
    const player = await loaded('clip.mp4');
    player.headers = { Authorization: 'Bearer open-sesame' };
    const urls = [media('clip.m3u8', { tag }), onOtherOrigin(media('clip.mp4', { tag, cors: '' }))];
    player.extensions = [breaks(urls.map((src) => ({ ...SHORT, time: 0, src })))];
    await player.play();
    await next(player, 'media-breakstart');
    await next(player, 'media-breakstart');
    const requests = await requestsFor(tag);
    expect(requests.length).to.be.at.least(2);
    expect(requests.flatMap(({ carried }) => carried)).to.eql([]);
  });

  it('is paused by the keys and not skipped by them, and gives the focus back after a skip', async () => {
    const player = await loaded('long.mp4', 'controls width="600"');
    player.extensions = [breaks([{ time: 0, src: media('long.mp4'), skipAfter: 0 }])];
    const log = breakLog(player);
    await Promise.all([next(player, 'media-breakstart'), click(part(player, 'play-button'))]);
    await press('l', 'End', '5', 'ArrowRight', 'k');
    await until(() => clipOf(player).paused);
    expect([player.tell(), log]).to.eql([0, ['start:0']]);
    part(player, 'break-skip').focus();
    await press('Enter');
    expect([log, player.matches(':focus-within'), focused().part.contains('break-skip')]).to.eql([
      ['start:0', 'end:skipped'],
      true,
      false,
    ]);
  });

  it('shows its label over audio', async () => {
    const player = await loaded('tone.mp3', 'controls');
    player.extensions = [breaks([{ time: 0, src: media('steady.mp3'), skipAfter: 0 }])];
    await player.play();
    await next(player, 'media-breakstart');
    const { x, y, width, height } = part(player, 'break-skip').getBoundingClientRect();
    expect(player.shadowRoot.elementFromPoint(x + width / 2, y + height / 2)).to.equal(part(player, 'break-skip'));
  });

  it('keeps fullscreen', async () => {
    const player = await loaded('long.mp4', 'controls width="600"');
    player.extensions = [breaks([{ time: 0, ...SHORT }])];
    await Promise.all([once(player, 'fullscreenchange'), click(part(player, 'fullscreen-button'))]);
    const changes = recordTypes(player, 'fullscreenchange');
    await player.play();
    await next(player, 'media-breakend');
    expect([document.fullscreenElement, changes]).to.eql([player, []]);
    await document.exitFullscreen();
  });

  it('takes over the picture-in-picture window, gives it back, and tells the page only that it closed', async function () {
    if (!document.pictureInPictureEnabled) this.skip();
    const player = await loaded('long.mp4', 'controls width="600"');
    player.extensions = [breaks([0, 400].map((time) => ({ time, src: media('long.mp4'), skipAfter: 0 })))];
    await Promise.all([once(player, 'enterpictureinpicture'), click(part(player, 'pip-button'))]);
    const events = recordTypes(player, 'enterpictureinpicture leavepictureinpicture');
    const floating = () => player.shadowRoot.pictureInPictureElement;
    await player.play();
    await until(() => floating() && floating() === clipOf(player));
    player.pause();
    part(player, 'break-skip').click();
    await until(() => floating() === player.mediaElement);
    await player.play();
    await until(() => floating() && floating() === clipOf(player));
    expect(events).to.eql([]);
    await Promise.all([once(player, 'leavepictureinpicture'), document.exitPictureInPicture()]);
    expect(events).to.eql(['leavepictureinpicture']);
  });
});
