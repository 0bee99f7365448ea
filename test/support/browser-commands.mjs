const TAP_SECONDS = 0.1;

/** Commands for what a page cannot do to itself: touch the screen, click twice, see the screen, come to the front, and change the system. */
export const browserCommands = {
  name: 'browser-commands',
  async executeCommand({ command, payload, session }) {
    const page = () => session.browser.getPage(session.id);
    if (command === 'touch') {
      const [first, ...rest] = payload;
      const finger = await page().touchscreen.touchStart(...first);
      for (const point of rest) await finger.move(...point);
      await finger.end();
      return true;
    }
    if (command === 'taps') {
      // Each touch states its time, so that a busy machine cannot turn a double tap into two single ones.
      const began = Date.now() / 1000 - payload.length * TAP_SECONDS;
      const send = (type, touchPoints, timestamp) =>
        page()._client().send('Input.dispatchTouchEvent', { type, touchPoints, timestamp });
      await Promise.all(
        payload.flatMap(([x, y], index) => [
          send('touchStart', [{ x, y }], began + index * TAP_SECONDS),
          send('touchEnd', [], began + (index + 0.5) * TAP_SECONDS),
        ]),
      );
      return true;
    }
    if (command === 'double-click') {
      await page().mouse.click(...payload, { count: 2 });
      return true;
    }
    if (command === 'touch-screen') {
      await page()._client().send('Emulation.setTouchEmulationEnabled', payload);
      return true;
    }
    if (command === 'screenshot') {
      return page().screenshot({ encoding: 'base64', captureBeyondViewport: false });
    }
    if (command === 'activate') {
      await page().bringToFront();
      return true;
    }
    if (command === 'prefer') {
      await page()._client().send('Emulation.setEmulatedMedia', { features: payload });
      return true;
    }
  },
};
