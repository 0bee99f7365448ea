import { expect, fixture } from '@open-wc/testing';
import 'axe-core/axe.min.js';
import '../../dist/recorder.js';
import { decodeSound, SOUND_INVDEV, SOUND_NOCODEC } from '../../dist/sound.js';
import { keepBusy, once, part, recordTypes, until } from '../support/harness.js';
import { click, focused, press } from '../support/input.js';
import { pitchOf, toneAsMicrophone } from '../support/listen.js';

describe('<media-ctrl-recorder>', () => {
  let microphone;
  beforeEach(() => (microphone = toneAsMicrophone(500)));
  afterEach(() => microphone.undo());

  async function inForm(attributes = '') {
    const form = await fixture(`<form><media-ctrl-recorder name="prompt" ${attributes}></media-ctrl-recorder></form>`);
    return [form.firstChild, form];
  }
  const recordPast = async (recorder, ms) => (await recorder.record(), until(() => recorder.elapsed > ms));
  const violations = async (recorder) =>
    (await window.axe.run(recorder, { preload: false })).violations.map(({ id }) => id);

  it('records, pauses and stops by its buttons, shows level and time, and plays the take back', async () => {
    const [recorder] = await inForm();
    expect(await violations(recorder)).to.eql([]);
    await click(part(recorder, 'record-button'));
    await until(() => part(recorder, 'time').textContent === '0:01');
    expect(Number(part(recorder, 'meter').ariaValueNow)).to.be.within(80, 95);
    expect(await violations(recorder)).to.eql([]);
    await click(part(recorder, 'record-button'));
    expect([recorder.state, part(recorder, 'record-button').ariaLabel]).to.eql(['paused', 'Resume recording']);
    await Promise.all([once(recorder, 'change'), press(' ', 'Tab', ' ')]);
    expect([recorder.state, microphone.tracks[0].readyState]).to.eql(['stopped', 'ended']);
    await until(() => part(recorder, 'player')?.readyState);
    expect(part(recorder, 'player').length()).to.be.closeTo(recorder.elapsed, 2);
    expect([focused() === part(recorder, 'record-button'), await violations(recorder)]).to.eql([true, []]);
  });

  it('stops at the longest duration, in the chosen format, and submits the file', async () => {
    const [recorder, form] = await inForm('container="au" codec="ulaw" sample-rate="8000" max-duration="600" required');
    expect(form.checkValidity()).to.equal(false);
    recorder.record();
    await once(form, 'change');
    const file = new FormData(form).get('prompt');
    const { format, channelData } = await decodeSound(file);
    expect([file.name, file.type, file.size, form.checkValidity()]).to.eql(['prompt.au', 'audio/basic', 4832, true]);
    expect(format).to.include({ codec: 'ulaw', sampleRate: 8000, channels: 1 });
    expect(pitchOf(channelData[0], 8000)).to.be.closeTo(500, 5);
    form.reset();
    expect([recorder.file, new FormData(form).has('prompt'), form.checkValidity()]).to.eql([null, false, false]);
  });

  it('records nothing while paused', async () => {
    const [recorder] = await inForm();
    const [clock] = await inForm();
    await recordPast(recorder, 100);
    recorder.pause();
    const before = recorder.elapsed;
    await recordPast(clock, 1000);
    await Promise.all([clock.stop(), recorder.stop()]);
    expect(recorder.elapsed).to.be.within(before, before + 200);
  });

  for (const end of ['stop', 'pause']) {
    it(`keeps what it heard while the page was busy before ${end}()`, async () => {
      const [recorder] = await inForm();
      await recordPast(recorder, 50);
      keepBusy(2000);
      recorder[end]();
      if (end === 'pause') await until(() => recorder.elapsed > 1500);
      const { channelData } = await decodeSound(await recorder.stop());
      expect(channelData[0].length / 48).to.be.above(1500);
      expect(pitchOf(channelData[0].subarray(-24_000), 48_000)).to.be.closeTo(500, 5);
    });
  }

  it('fires input only for a recording, and does not play that while it is disabled', async () => {
    const [recorder, form] = await inForm();
    const log = recordTypes(form, 'input');
    await recordPast(recorder, 1000);
    await recorder.stop();
    await until(() => part(recorder, 'player')?.readyState);
    const player = part(recorder, 'player');
    await click(part(player, 'volume-slider'));
    expect([player.volume < 1, log]).to.eql([true, ['input']]);
    await player.play();
    recorder.disabled = true;
    await until(() => player.paused && player.inert);
    await click(part(player, 'play-button'));
    expect(player.paused).to.equal(true);
  });

  it('has the validity methods of a form control', async () => {
    const [recorder, form] = await inForm();
    const facts = () => [recorder.checkValidity(), form.checkValidity(), recorder.validationMessage];
    expect(facts()).to.eql([true, true, '']);
    recorder.required = true;
    expect([...facts(), recorder.reportValidity()]).to.eql([false, false, 'Make a recording.', false]);
    recorder.required = false;
    recorder.setCustomValidity('Too quiet');
    expect([...facts(), recorder.validity.customError]).to.eql([false, false, 'Too quiet', true]);
    recorder.setCustomValidity('');
    expect(facts()).to.eql([true, true, '']);
  });

  for (const attribute of ['sample-rate="44.1k"', 'channels="two"', 'max-duration="long"']) {
    it(`refuses ${attribute}`, async () => {
      const [recorder] = await inForm(attribute);
      expect([await recorder.record(), recorder.error?.message.includes('NaN')]).to.eql([false, true]);
    });
  }

  it('keeps a valid file when the microphone is unplugged, and says so', async function () {
    // Firefox passes no made-up event to the listeners of a track.
    if (navigator.userAgent.includes('Firefox')) this.skip();
    const [recorder] = await inForm();
    await recordPast(recorder, 200);
    const failed = once(recorder, 'recorder-error');
    microphone.tracks[0].dispatchEvent(new Event('ended'));
    expect((await failed).error.code).to.equal(SOUND_INVDEV);
    await recorder.updateComplete;
    expect(part(recorder, 'error').textContent).to.contain('unplugged');
    expect((await decodeSound(recorder.file)).channelData[0].length).to.be.at.least(9600);
  });

  it('keeps the last take when the next one fails to start', async () => {
    const [recorder] = await inForm();
    await recordPast(recorder, 50);
    const file = await recorder.stop();
    recorder.codec = 'g721';
    expect([await recorder.record(), recorder.error.code, recorder.file === file]).to.eql([false, SOUND_NOCODEC, true]);
  });

  it('releases the microphone when removed, and when stopped while it is being asked for', async () => {
    const [recorder] = await inForm();
    await recordPast(recorder, 50);
    recorder.remove();
    await once(recorder, 'change');
    const [hasty] = await inForm();
    const starting = hasty.record();
    await Promise.resolve().then().then().then();
    expect([await hasty.stop(), await starting, hasty.error]).to.eql([null, false, null]);
    await until(() => microphone.tracks.every(({ readyState }) => readyState === 'ended'));
  });
});
