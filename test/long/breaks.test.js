import { expect } from '@open-wc/testing';
import { breakLog, breaks } from '../support/breaks.js';
import { loaded, media, next, once, part } from '../support/harness.js';

it('passes over breaks that have not begun within 5 s, and shows the wait', async () => {
  const sources = [media('clip.mp4', { stall: '' }), () => new Promise(() => {})];
  const players = await Promise.all(sources.map(() => loaded('long.mp4', 'muted')));
  const passOver = async (player, index) => {
    player.extensions = [breaks([{ time: 0, src: sources[index] }])];
    const log = breakLog(player);
    await player.play();
    const hadSpinner = !!part(player, 'spinner');
    const { message } = await once(player, 'media-warning');
    while (!player.tell()) await next(player, 'timeupdate');
    expect([hadSpinner, message, log]).to.eql([
      true,
      'A break was passed over. Nothing played for 5 s.',
      ['warning:break'],
    ]);
  };
  await Promise.all(players.map(passOver));
});
