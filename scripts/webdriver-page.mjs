// The few members of Puppeteer's `Page` that the test runner's commands and ours call, over WebDriver.

/** WebDriver's code points for the keys that are no character: https://w3c.github.io/webdriver/#keyboard-actions */
const KEYS = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  Shift: '\uE008',
  Control: '\uE009',
  Alt: '\uE00A',
  Escape: '\uE00C',
  Space: '\uE00D',
  PageUp: '\uE00E',
  PageDown: '\uE00F',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
  Delete: '\uE017',
  Meta: '\uE03D',
};
const BUTTONS = { left: 0, middle: 1, right: 2 };

/** `send(path, body)` posts a command to the session, or gets `path` if there is no body. */
export function webDriverPage(send) {
  const held = [];
  const keysOf = (id, ...actions) => send('/actions', { actions: [{ type: 'key', id, actions }] });
  const keys = (...actions) => keysOf('keyboard', ...actions);
  const pointer = (...actions) => send('/actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
  const key = (type, name) => ({ type, value: KEYS[name] ?? name.replace('Digit', '') });
  const stroke = (name) => [key('keyDown', name), key('keyUp', name)];
  const moveTo = (x, y) => ({ type: 'pointerMove', x, y, duration: 0 });
  const button = (type, options) => ({ type, button: BUTTONS[options?.button ?? 'left'] });
  const click = (options) => [button('pointerDown', options), button('pointerUp', options)];

  return {
    keyboard: {
      // WebKit ignores a press of a key that is down, so each repeat comes from a keyboard of its own.
      down: (name) => keysOf(`keyboard${held.push(name) > 1 ? held.length : ''}`, key('keyDown', name)),
      up: (name) => (held.splice(0).length > 1 ? send('/actions', undefined, 'DELETE') : keys(key('keyUp', name))),
      press: (name) => keys(...stroke(name)),
      type: (text) => keys(...[...text].flatMap(stroke)),
    },
    mouse: {
      move: (x, y) => pointer(moveTo(x, y)),
      down: (options) => pointer(button('pointerDown', options)),
      up: (options) => pointer(button('pointerUp', options)),
      click: (x, y, options) =>
        pointer(moveTo(x, y), ...click(options), ...(options?.count === 2 ? click(options) : [])),
      async reset() {
        await send('/actions', undefined, 'DELETE');
        await pointer(moveTo(0, 0));
      },
    },
    screenshot: () => send('/screenshot'),
    bringToFront: async () => send('/window', { handle: await send('/window') }),
  };
}
