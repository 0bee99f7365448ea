import { expect } from '@open-wc/testing';
import { describeOnPhone, phone, tap } from '../../support/phone.js';
import '../../../dist/recorder.js';
import { fixture } from '@open-wc/testing';
import { loaded, next, once, playPast, record, until } from '../../support/harness.js';
import { listenTo, pitchOf } from '../../support/listen.js';

async function playing(file = 'tone.aiff') {
  const element = await loaded(file, 'loop');
  await (
    await tap(() => element.play())
  ).result;
  await playPast(element, 50);
  return element;
}

describeOnPhone('Web Audio on a simulated iPhone', () => {
  afterEach(() => (navigator.audioSession.type = 'auto'));

  it('is heard with the ringer off, for as long as it plays', async () => {
    const element = await playing();
    expect(phone.ignoresRinger).to.equal(true);
    element.pause();
    expect(navigator.audioSession.type).to.equal('auto');
  });

  it('leaves a type of session that the page has chosen', async () => {
    navigator.audioSession.type = 'ambient';
    (await playing()).pause();
    expect(navigator.audioSession.type).to.equal('ambient');
  });

  it('gives way to a recording', async () => {
    await playing();
    const recorder = await fixture('<media-ctrl-recorder></media-ctrl-recorder>');
    const { result } = await tap(() => (recorder.record(), navigator.audioSession));
    await until(() => result.type === 'play-and-record');
    await recorder.stop();
    expect(result.type).to.equal('playback');
  });

  it('keeps the pitch in the context that the player holds', async () => {
    const element = await loaded('tone.aiff');
    const { sampleRate } = phone.contexts.at(-1);
    const heard = await listenTo(async (samples) => {
      await tap(() => element.play());
      await until(() => samples.filter(Boolean).length > sampleRate / 4);
    });
    expect(pitchOf(heard, sampleRate)).to.be.closeTo(440, 2);
  });

  it('says not-allowed when the last gesture is long past', async () => {
    await tap(() => {});
    const element = await loaded('tone.aiff');
    const log = record(element);
    expect([await element.play(), log, element.error]).to.eql([false, ['warning:not-allowed'], null]);
    expect(await (await tap(() => element.play())).result).to.equal(true);
  });

  it('pauses for a call, and resumes after it', async () => {
    const element = await playing();
    await Promise.all([next(element, 'media-pause'), phone.takeCall()]);
    const log = record(element);
    expect([await element.play(), element.state, log]).to.eql([false, 'paused', ['warning:not-allowed']]);
    phone.endCall();
    const pausedAt = element.tell();
    expect(await element.play()).to.equal(true);
    while (element.tell() === pausedAt) await next(element, 'timeupdate');
  });

  it('closes its context when the player leaves the page', async () => {
    const element = await playing();
    const context = phone.contexts.at(-1);
    element.remove();
    while (context.state !== 'closed') await once(context, 'statechange');
    expect(navigator.audioSession.type).to.equal('auto');
  });
});
