import { expect } from '@open-wc/testing';
import { boxOf, loaded, next, record, registerBackend } from '../support/harness.js';

describe('the example of docs/backends.md', () => {
  it('plays, and gets the stop sequence without code of its own', async () => {
    const [, code] = /```js\n(.*?)```/s.exec(await (await fetch('/docs/backends.md')).text());
    const { countdownBackend } = await import(URL.createObjectURL(new Blob([code], { type: 'text/javascript' })));
    const undo = registerBackend(countdownBackend);
    const element = await loaded('countdown:0.3').finally(undo);
    expect([element.activeBackend, element.length(), boxOf(element)]).to.eql(['countdown', 300, [320, 180]]);
    const log = record(element);
    element.addEventListener('media-stop', (event) => (event.veto(), element.seek(100)), { once: true });
    await element.play();
    await next(element, 'media-finished');
    expect(log).to.eql(['statechanged:playing', 'play', 'stop:end', 'stop:end', 'statechanged:stopped', 'finished']);
  });
});
