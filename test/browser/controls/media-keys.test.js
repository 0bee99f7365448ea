import { expect } from '@open-wc/testing';
import { long } from '../../support/controls.js';
import { hasReleasedMediaSession, settled, until } from '../../support/harness.js';

describe('media keys', () => {
  it('leave alone the handlers that the page has set, before or during playback', async () => {
    const calls = [];
    const { setActionHandler } = navigator.mediaSession;
    navigator.mediaSession.setActionHandler = (action, handler) => {
      calls.push([action, handler]);
      setActionHandler(action, handler);
    };
    const own = () => {};
    const handlers = () => Object.fromEntries(calls);
    try {
      navigator.mediaSession.setActionHandler('seekforward', own);
      const element = await long();
      await element.play();
      await until(() => handlers().stop);
      navigator.mediaSession.setActionHandler('pause', own);
      element.remove();
      await until(() => !handlers().stop);
      expect([handlers().seekforward, handlers().pause]).to.eql([own, own]);
    } finally {
      for (const action of ['seekforward', 'pause']) setActionHandler(action, null);
      navigator.mediaSession.setActionHandler = setActionHandler;
    }
  });
  it('go to the player that plays, and are released with it', async () => {
    const handlers = {};
    navigator.mediaSession.setActionHandler = (action, handler) => (handlers[action] = handler);
    try {
      await until(() => hasReleasedMediaSession() && !navigator.mediaSession.metadata);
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
