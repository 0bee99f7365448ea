import { expect } from '@open-wc/testing';
import { describeOnPhone, phone } from '../../support/phone.js';
import { breakLog, breaks } from '../../support/breaks.js';
import { loaded, media, next, part, player as emptyPlayer, until } from '../../support/harness.js';
import { click } from '../../support/input.js';

const at = (...times) => breaks(times.map((time) => ({ time, src: media('clip.mp4'), playoutLimit: 120 })));

describeOnPhone('breaks on a simulated iPhone', () => {
  it('play with sound, and the programme after them, on one tap', async () => {
    const player = await emptyPlayer(`controls preload="none" src="${media('long.mp4')}"`);
    player.extensions = [at(0, 0, 200)];
    const log = breakLog(player);
    await click(part(player, 'play-button'));
    phone.forgetGesture();
    while (player.tell() <= 200) await next(player, 'timeupdate');
    expect(log.join(' ')).to.equal('start:0 end:ended start:0 end:ended start:200 end:ended');
    expect(phone.fullscreenVideo).to.equal(null);
  });

  it('leave a play() with no gesture to be refused', async () => {
    const player = await loaded('long.mp4', 'playsinline');
    player.extensions = [at(0)];
    const log = breakLog(player);
    expect([await player.play(), log]).to.eql([false, ['warning:not-allowed']]);
  });

  it('play muted, with a warning, where they came after the tap', async () => {
    const player = await loaded('long.mp4', 'controls playsinline');
    await click(part(player, 'play-button'));
    phone.forgetGesture();
    const log = breakLog(player);
    player.extensions = [at(0)];
    await next(player, 'media-breakend');
    expect([log, player.muted]).to.eql([['start:0', 'warning:not-allowed', 'end:ended'], false]);
  });

  it('fill the window for fullscreen, as the system’s player would not show them', async () => {
    const player = await loaded('long.mp4', 'controls playsinline width="600"');
    player.extensions = [at(1000)];
    await click(part(player, 'fullscreen-button'));
    await until(() => player.hasAttribute('data-full-window'));
    expect(phone.fullscreenVideo).to.equal(null);
  });
});
