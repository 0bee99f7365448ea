import { expect } from '@open-wc/testing';
import { frameOnScreen, media, next, record, seekTo, settled } from '../../support/harness.js';

export function stopSequence({ file, picture, open }) {
  /** Plays the last 150 ms. `handler` gets the first media-stop. */
  async function nearEnd(handler, attributes) {
    const element = await open(attributes);
    await seekTo(element, element.length() - 150);
    await element.play();
    const log = record(element);
    element.addEventListener('media-stop', (event) => handler?.(event, element), { once: true });
    return [element, log];
  }

  it('offers the stop while still playing, then rewinds and finishes', async () => {
    let seen;
    const [element, log] = await nearEnd(
      (event, { state }) => (seen = [event.cancelable, event.bubbles, event.composed, state]),
    );
    let rewoundTo;
    element.addEventListener('media-statechanged', () => (rewoundTo = element.tell()));
    await next(element, 'media-finished');
    await settled(element);
    expect([seen, rewoundTo]).to.eql([[true, true, true, 'playing'], 0]);
    expect(log).to.eql(['stop:end', 'statechanged:stopped', 'finished']);
    expect([element.ended, element.paused, element.tell()]).to.eql([true, true, 0]);
    await element.play();
    expect(element.ended).to.equal(false);
  });

  for (const method of ['veto', 'preventDefault']) {
    it(`rests paused on the last frame after ${method}()`, async () => {
      const [element, log] = await nearEnd((event) => event[method]());
      await next(element, 'media-pause');
      expect(await element.snapshot()).to.satisfy((snapshot) => !!snapshot === picture);
      expect(log).to.eql(['stop:end', 'statechanged:paused', 'pause']);
      expect(element.tell()).to.be.closeTo(element.length(), 1);
      expect(element.ended).to.equal(false);
      if (picture) expect(frameOnScreen(element)).to.equal(49);
      await element.play();
      expect(element.tell()).to.be.below(500);
    });
  }

  it('plays on with no change of state after a veto with a seek', async () => {
    const [element, log] = await nearEnd((event, player) => {
      event.veto();
      player.seek(200, 'end');
    });
    await next(element, 'media-finished');
    expect(log).to.eql(['stop:end', 'stop:end', 'statechanged:stopped', 'finished']);
  });

  it('finishes when a seek during playback goes to the very end', async () => {
    const element = await open();
    await element.play();
    const log = record(element);
    element.seek(0, 'end');
    await next(element, 'media-finished');
    await settled(element);
    expect([log, element.tell()]).to.eql([['stop:end', 'statechanged:stopped', 'finished'], 0]);
  });

  it('lets the handler load and play the next file', async () => {
    const [element, log] = await nearEnd((_, player) => {
      player.load(media(file, { second: '' }));
      player.play();
    });
    await next(element, 'media-play');
    expect(log).to.eql(['stop:end', 'statechanged:stopped', 'loaded', 'statechanged:playing', 'play']);
  });

  it('lets the handler call stop()', async () => {
    const [element, log] = await nearEnd((_, player) => player.stop());
    await next(element, 'media-statechanged');
    await settled(element);
    expect([log, element.ended]).to.eql([['stop:end', 'statechanged:stopped', 'stop:manual'], false]);
  });

  it('with loop, starts over from the start position in place of finishing', async () => {
    const [element, log] = await nearEnd(undefined, 'loop start-position="1800"');
    await next(element, 'seeking');
    expect(element.tell()).to.equal(1800);
    await next(element, 'media-stop');
    expect([log, element.state, element.ended]).to.eql([['stop:end', 'stop:end'], 'playing', false]);
  });

  it('with loop, lets a veto hold the last frame', async () => {
    const [element, log] = await nearEnd((event) => event.veto(), 'loop');
    await next(element, 'media-pause');
    expect(log).to.eql(['stop:end', 'statechanged:paused', 'pause']);
  });

  it('begins at start-position, stops at stop-position, and rewinds', async () => {
    const element = await open('start-position="420" stop-position="790"');
    expect(element.tell()).to.be.closeTo(420, 1);
    if (picture) expect(frameOnScreen(element)).to.equal(10);
    await element.play();
    const log = record(element);
    let stoppedAt;
    element.addEventListener('media-stop', () => (stoppedAt = element.tell()));
    await next(element, 'media-finished');
    expect(stoppedAt).to.equal(790);
    expect([log, element.tell()]).to.eql([['stop:stop-position', 'statechanged:stopped', 'finished'], 420]);
  });

  it('runs on past a vetoed stop-position, to the real end', async () => {
    const element = await open('start-position="1500" stop-position="1700"');
    element.addEventListener('media-stop', (event) => event.veto(), { once: true });
    await element.play();
    const log = record(element);
    await next(element, 'media-finished');
    expect(log).to.eql(['stop:stop-position', 'stop:end', 'statechanged:stopped', 'finished']);
  });

  it('can pause at a vetoed stop-position and go on later', async () => {
    const element = await open('start-position="1500" stop-position="1700"');
    element.addEventListener('media-stop', (event) => (event.veto(), element.pause()), { once: true });
    await element.play();
    await next(element, 'media-pause');
    expect(element.tell()).to.equal(1700);
    await element.play();
    expect((await next(element, 'media-stop')).reason).to.equal('end');
  });

  it('does not stop at a stop-position that a seek has jumped over', async () => {
    const element = await open('stop-position="1000"');
    await element.play();
    element.seek(200, 'end');
    expect((await next(element, 'media-stop')).reason).to.equal('end');
  });

  it('follows positions that change after the load', async () => {
    const element = await open();
    element.startPosition = 1000;
    expect(element.tell()).to.equal(1000);
    await element.play();
    element.stopPosition = 1400;
    expect((await next(element, 'media-stop')).reason).to.equal('stop-position');
  });
}
