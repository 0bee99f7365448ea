import { expect, fixture } from '@open-wc/testing';
import { describeOnPhone, phone, tap } from '../../support/phone.js';
import { setPopovers } from '../../support/safari-rules.js';
import { boxOf, loaded, media, once, part, recordTypes, until } from '../../support/harness.js';
import { click, focused, press } from '../../support/input.js';
import { useFfmpeg } from '../../support/ffmpeg.js';
import { emptyFrame } from '../../support/frame-page.js';

const QUIZ = '<form slot="overlay" hidden><button type="button">Answer</button></form>';
const fills = (element) => `${boxOf(element)}` === `${[innerWidth, innerHeight]}`;
const labelOf = (element) => part(element, 'fullscreen-button').ariaLabel;

async function change(element, act = () => click(part(element, 'fullscreen-button'))) {
  await Promise.all([once(element, 'fullscreenchange'), act()]);
  await element.updateComplete;
  await element.shadowRoot.querySelector('media-player-controls')?.updateComplete;
}

describeOnPhone('the full window on a simulated iPhone', () => {
  useFfmpeg();
  afterEach(() => setPopovers(false));

  const cases = {
    'an image': ['still.png'],
    'canvas-rendered video': ['clip.avi', '', 'ffmpeg'],
    'a hidden quiz': ['clip.mp4', QUIZ],
  };
  for (const [name, [file, children, backend = '']] of Object.entries(cases)) {
    it(`takes the place of the system’s player for ${name}, until its button is pressed`, async () => {
      const element = await loaded(file, `controls width="640" backend="${backend}"`, children);
      const box = boxOf(element);
      const events = recordTypes(element.parentNode, 'fullscreenchange');
      await change(element);
      expect([fills(element), phone.fullscreenVideo, labelOf(element)]).to.eql([true, null, 'Exit full screen']);
      await change(element);
      expect([boxOf(element), labelOf(element), events.length]).to.eql([box, 'Full screen', 2]);
    });
  }

  for (const hasPopovers of [true, false]) {
    it(`escapes its ancestors ${hasPopovers ? 'in the top layer' : 'without popovers'}, and leaves the page as it was`, async () => {
      setPopovers(hasPopovers);
      const page = await fixture(`<div style="padding-top: 150vh;">
        <div style="overflow: hidden; transform: scale(0.9); position: relative; z-index: 0;">
          <media-ctrl id="filler" style="width: 200px; margin: 9px" src="${media('still.png')}"></media-ctrl>
        </div>
        <header style="position: fixed; inset: 0 0 auto; height: 40px; z-index: 99"><a href="#">Home</a></header>
        <media-player-controls for="filler"></media-player-controls>
      </div>`);
      const [element, bar] = page.querySelectorAll('media-ctrl, media-player-controls');
      await until(() => part(bar, 'fullscreen-button'));
      // So far down that the page is too short for it without the player.
      scrollTo(0, document.documentElement.scrollHeight - innerHeight - 5);
      const before = [page.outerHTML, scrollY];
      await change(element, () => click(part(bar, 'fullscreen-button')));
      page.querySelector('header').inert = false;
      // WebKit finds it there only when it has rendered.
      await until(() => document.elementFromPoint(5, 5) === element);
      expect([fills(element), labelOf(element)]).to.eql([true, 'Exit full screen']);
      expect([document.activeElement, getComputedStyle(document.documentElement).overflowY]).to.eql([
        element,
        'hidden',
      ]);
      part(bar, 'fullscreen-button').focus();
      expect(document.activeElement).to.equal(element);
      await change(element, () => press('Escape'));
      expect([page.outerHTML, scrollY, document.documentElement.style.length]).to.eql([...before, 0]);
    });
  }

  it('leaves Escape to the menu first, and keeps a dialog around the player open', async () => {
    setPopovers(true);
    const element = await loaded('clip.mp4', 'controls', QUIZ);
    const dialog = await fixture('<dialog></dialog>');
    dialog.append(element);
    dialog.showModal();
    await change(element);
    await click(part(element, 'settings-button'));
    await until(() => part(element, 'menu')?.contains(focused()));
    await press('Escape');
    expect([part(element, 'menu'), fills(element)]).to.eql([null, true]);
    await change(element, () => press('Escape'));
    expect([fills(element), dialog.open]).to.eql([false, true]);
  });

  for (const [name, act] of Object.entries({ removed: (one) => one.remove(), hidden: (one) => (one.hidden = true) })) {
    it(`gives the page back when the player is ${name}`, async () => {
      setPopovers(true);
      const element = await loaded('still.png', 'controls');
      await change(element);
      await Promise.all([once(document, 'fullscreenchange'), act(element)]);
      const { length } = document.documentElement.style;
      expect([document.querySelector('[inert]'), length, element.popover]).to.eql([null, 0, null]);
    });
  }

  it('plays in the page without playsinline, where there is overlay content or the window is filled', async () => {
    const withQuiz = await loaded('clip.mp4', '', QUIZ);
    await tap(() => withQuiz.play());
    expect(phone.fullscreenVideo).to.equal(null);

    const element = await loaded('still.png', 'controls');
    await change(element);
    await element.load(media('clip.mp4'));
    await click(part(element, 'play-button'));
    expect([element.paused, phone.fullscreenVideo]).to.eql([false, null]);
    await change(element);
    expect(element.mediaElement.playsInline).to.equal(false);
  });

  const arrivals = {
    'a quiz': (element) => element.insertAdjacentHTML('beforeend', QUIZ.replace('hidden', '')),
    'an image': (element) => element.load(media('still.png')),
    'a part that is marked': (element) => part(element, 'captions').toggleAttribute('data-inline-only'),
  };
  for (const [name, arrive] of Object.entries(arrivals)) {
    it(`takes over from the system’s player when ${name} appears`, async () => {
      const element = await loaded('clip.mp4', 'controls width="640"');
      await Promise.all([
        once(element.mediaElement, 'webkitbeginfullscreen'),
        click(part(element, 'fullscreen-button')),
      ]);
      await change(element, () => arrive(element));
      expect([fills(element), phone.fullscreenVideo]).to.eql([true, null]);
    });
  }
});

describe('in an iframe that may not go full screen', () => {
  it('the player fills that frame, and has no button for it if it does so already', async () => {
    const frame = await emptyFrame();
    Object.defineProperty(frame.contentDocument, 'fullscreenEnabled', { value: false });
    const element = await loaded('still.png', 'controls width="320"');
    frame.contentDocument.body.append(element);
    await change(element, () => part(element, 'fullscreen-button').click());
    expect(boxOf(element)).to.eql([600, 500]);
    element.style.cssText = 'width: 100vw; height: 100vh';
    await change(element, () => element.removeAttribute('data-full-window'));
    expect(part(element, 'fullscreen-button')).to.equal(null);
  });
});
