import { expect } from '@open-wc/testing';
import '../../../dist/recorder.js';
import { captionsIn } from '../../support/controls.js';
import { emptyFrame } from '../../support/frame-page.js';
import { boxOf, loaded, media, once, part, until } from '../../support/harness.js';
import { click, press } from '../../support/input.js';
import { executeServerCommand, sendMouse } from '@web/test-runner-commands';

const looksOf = (element, names) =>
  names.map((name) => [boxOf(part(element, name)), getComputedStyle(part(element, name)).color]);

/** A real click on an element in a frame. */
async function clickIn(frame, element) {
  frame.scrollIntoView();
  const [outer, inner] = [frame, element].map((each) => each.getBoundingClientRect());
  const position = [outer.x + inner.x + inner.width / 2, outer.y + inner.y + inner.height / 2].map(Math.round);
  await executeServerCommand('activate');
  await sendMouse({ type: 'click', position });
}

describe('in another document', () => {
  const PARTS = ['media', 'play-button', 'timeline', 'cue'];

  it('a player has its captions, keys and menu, and looks the same when it is back', async () => {
    const element = await loaded('long.mp4', 'controls width="500"', captionsIn('en', 'default'));
    await until(() => part(element, 'cue'));
    const [home, before, frame] = [element.parentNode, looksOf(element, PARTS), await emptyFrame()];
    const hadPipButton = !!part(element, 'pip-button');
    // The file is opened again in each document, and meanwhile the bar lacks that button, which moves the others.
    const isBack = () =>
      element.mediaElement?.readyState === 4 &&
      !element.seeking &&
      part(element, 'cue') &&
      !!part(element, 'pip-button') === hadPipButton;
    frame.contentDocument.body.append(element);
    await until(isBack);
    expect(looksOf(element, PARTS)).to.eql(before);

    await clickIn(frame, part(element, 'settings-button'));
    await until(() => part(element, 'menu')?.matches(':popover-open'));
    expect(getComputedStyle(part(element, 'menu')).borderRadius).not.to.equal('0px');
    await clickIn(frame, part(element, 'time'));
    await until(() => !part(element, 'menu'));
    await press('3');
    expect(element.tell()).to.equal(27_000);

    home.append(element);
    await until(isBack);
    expect([looksOf(element, PARTS), element.tell()]).to.eql([before, 27_000]);
  });

  it('tags that have never been in this one have their styles', async () => {
    const { body } = (await emptyFrame()).contentDocument;
    const [element, recorder] = ['media-ctrl', 'media-ctrl-recorder'].map((tag) => document.createElement(tag));
    body.append(Object.assign(element, { controls: true, width: 500 }), recorder);
    await element.load(media('clip.mp4'));
    expect([boxOf(element)[0], boxOf(part(element, 'play-button')), boxOf(recorder)[0]]).to.eql([500, [36, 36], 300]);
  });

  it('a player plays on in a Document Picture-in-Picture window', async function () {
    // The browser may make the window narrower than it is asked to, which would shrink the buttons.
    const element = await loaded('long.mp4', 'controls width="400" style="max-width: none"');
    await Promise.all([once(element, 'media-play'), click(part(element, 'play-button'))]);
    const before = looksOf(element, ['play-button']);
    const floating = await window.documentPictureInPicture
      ?.requestWindow({ width: 500, height: 400 })
      .catch(() => null);
    if (!floating) this.skip();
    floating.document.body.append(element);
    const time = element.tell();
    while (element.tell() < time + 300) await once(element, 'timeupdate');
    expect([element.state, looksOf(element, ['play-button'])]).to.eql(['playing', before]);
    element.src = '';
    floating.close();
  });
});
