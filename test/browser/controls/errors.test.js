import { expect } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import { isWithin } from '../../support/controls.js';
import {
  MediaCtrlError,
  boxOf,
  loaded,
  media,
  next,
  once,
  part,
  player,
  registerBackend,
  until,
} from '../../support/harness.js';
import { click, press } from '../../support/input.js';
import { station } from '../../support/live.js';

const linesOf = (element) => part(element, 'error').innerText.split('\n').filter(Boolean);

/** A backend that fails when told to, and opens again unless it is `down`. */
function flakyBackend() {
  const flaky = { down: false };
  const undo = registerBackend({
    name: 'flaky',
    canPlay: () => '',
    async open({ report }) {
      const error = new MediaCtrlError('network', 'Gone.', { status: 404 });
      if (flaky.down) throw error;
      flaky.fail = () => ((flaky.down = true), report.failed(error));
      const playback = { duration: 90, currentTime: 0, width: 480, height: 270, play() {}, pause() {} };
      return Object.assign(playback, { seek: (time) => void (playback.currentTime = time) });
    },
  });
  return Object.assign(flaky, { undo });
}

afterEach(() => resetMouse());

describe('an error', () => {
  for (const [name, source, heading] of [
    ['a missing file', media('missing.mp4'), 'Dieses Medium ist nicht verfügbar.'],
    ['a dropped connection', media('clip.mp4', { drop: '' }), 'Die Verbindung ist fehlgeschlagen.'],
    ['a file of another kind', media('clip.avi'), 'Dieses Medium kann hier nicht abgespielt werden.'],
  ]) {
    it(`tells the viewer of ${name} in their language, above the developer’s message`, async () => {
      const element = await player('controls lang="de"');
      await element.load(source);
      await until(() => linesOf(element)[0] === heading);
      expect(linesOf(element)).to.eql([heading, element.error.message, 'Erneut versuchen']);
    });
  }

  for (const wasPlaying of [true, false]) {
    it(`is tried again from the same position, also after a try in vain: ${wasPlaying ? 'playing' : 'paused'}`, async () => {
      const flaky = flakyBackend();
      try {
        const element = await loaded('long.mp4', 'controls backend="flaky"');
        const box = boxOf(element);
        element.seek(42_000);
        if (wasPlaying) await element.play();
        await Promise.all([once(element, 'media-error'), flaky.fail()]);
        expect(boxOf(element)).to.eql(box);
        await Promise.all([once(element, 'media-error'), click(part(element, 'retry-button'))]);
        flaky.down = false;
        await Promise.all([next(element, 'media-loaded'), click(part(element, 'retry-button'))]);
        expect([element.tell(), element.isPlaying(), part(element, 'error')]).to.eql([42_000, wasPlaying, null]);
        await press('l');
        expect(element.tell()).to.equal(52_000);
      } finally {
        flaky.undo();
      }
    });
  }

  it('is tried again by the keyboard, and plays if that was asked for', async () => {
    const radio = station('radio?endless=mp3');
    await radio.fail('403');
    const element = await player('muted');
    element.src = radio.address;
    expect(await element.play()).to.equal(false);
    await radio.mend();
    part(element, 'retry-button').focus();
    await Promise.all([next(element, 'media-play'), press('Enter')]);
    expect(element.duration).to.equal(Infinity);
  });

  it('has the page’s own text in place of ours, and still its button', async () => {
    const element = await player('', '<p slot="error">Sorry</p>');
    await element.load(media('missing.mp4'));
    const ours = element.shadowRoot.querySelector('.detail');
    expect([element.firstChild.checkVisibility(), ours.checkVisibility(), !!part(element, 'retry-button')]).to.eql([
      true,
      false,
      true,
    ]);
  });
});

describe('a message', () => {
  for (const [file, attributes] of [
    ['clip.avi', 'controls'],
    ['clip.avi', 'controls width="160"'],
    ['clip.avi', 'width="760"'],
    ['mpeg4.mp4', 'controls backend="native"'],
    ['ac3.mkv', 'controls backend="native" width="200"'],
  ]) {
    it(`shows whole, with room around it: ${file}, ${attributes}`, async () => {
      const element = await player(attributes);
      await element.load(media(file));
      const message = part(element, 'error');
      const [outer, inner] = [message, message.querySelector('slot')].map((one) => one.getBoundingClientRect());
      const margins = [
        inner.left - outer.left,
        outer.right - inner.right,
        inner.top - outer.top,
        outer.bottom - inner.bottom,
      ];
      expect(Math.min(...margins)).to.be.at.least(10);
      expect([isWithin(message, element), message.scrollHeight - message.clientHeight]).to.eql([true, 0]);
    });
  }

  it('keeps the button in sight in a box that may not grow', async () => {
    const element = await player('controls no-autoresize');
    await element.load(media('clip.avi'));
    expect([boxOf(element), isWithin(part(element, 'retry-button'), part(element, 'error'))]).to.eql([
      [300, 150],
      true,
    ]);
  });
});
