import { expect } from '@open-wc/testing';
import { long } from '../../support/controls.js';
import { settled, until } from '../../support/harness.js';

describe('media keys', () => {
  it('go to the player that plays, and are released with it', async () => {
    const handlers = {};
    navigator.mediaSession.setActionHandler = (action, handler) => (handlers[action] = handler);
    try {
      await until(() => navigator.mediaSession.playbackState === 'none');
      const element = await long();
      await element.play();
      await until(() => handlers.pause);
      handlers.pause({});
      handlers.seekto({ seekTime: 30 });
      handlers.seekforward({});
      await settled(element);
      expect([element.state, element.tell(), navigator.mediaSession.playbackState]).to.eql([
        'paused',
        40_000,
        'paused',
      ]);
      element.remove();
      await until(() => !handlers.pause);
    } finally {
      delete navigator.mediaSession.setActionHandler;
    }
  });
});
