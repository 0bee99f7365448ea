/** Commands for what a page cannot do to itself: touch the screen, come to the front, and change what the system prefers. */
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
