import { expect, fixture } from '@open-wc/testing';
import '../../../dist/controls.js';
import '../../../dist/recorder.js';
import { TAGS } from '../../../lib/frameworks/tags.js';
import { loaded, part, until } from '../../support/harness.js';

// Vue and React write an attribute for any prop that is not `in` the element.
for (const [tag, { properties }] of Object.entries(TAGS)) {
  it(`<${tag}> has each of its properties before it is set`, () => {
    const element = document.createElement(tag);
    expect([properties.length > 0, properties.filter((name) => !(name in element))]).to.eql([true, []]);
  });
}

it('htmlFor, to which Angular binds [for], names the player', async () => {
  await loaded('long.mp4', 'id="film"');
  const time = await fixture('<media-ctrl-time></media-ctrl-time>');
  time.htmlFor = 'film';
  await until(() => part(time, 'duration')?.textContent === '1:30');
  expect(time.getAttribute('for')).to.equal('film');
});
