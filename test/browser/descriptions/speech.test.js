import { expect } from '@open-wc/testing';
import { newTag, recordTypes, until } from '../../support/harness.js';
import { advance, loadedMock, loadMock, markersOf, mock, playbackOf, warningsOf } from '../../support/mock.js';
import { liveRegionOf, speech, useSpeech } from '../../support/speech.js';

const DOOR = [1, 2, 'A <i>door</i> opens\n&amp; shuts.'];
const SAID = 'A door opens & shuts.';

async function described(properties = {}, cues = [DOOR]) {
  const element = await loadedMock({ descriptions: true, ...properties });
  const track = element.addTextTrack('descriptions', '', 'en-GB');
  for (const cue of cues) track.addCue(new VTTCue(...cue));
  await until(() => element.can('descriptions') && liveRegionOf(element));
  return element;
}

async function playing(ms, properties, cues) {
  const element = await described(properties, cues);
  await element.play();
  await advance(ms);
  return element;
}

async function finish(ms = 0) {
  speech.finish();
  await advance(ms);
}

function volumesOf(element) {
  const volumes = [];
  playbackOf(element).setVolume = (volume) => {
    volumes.push(volume);
    playbackOf(element).report.adjusted({ volume });
  };
  return volumes;
}

describe('spoken descriptions', () => {
  useSpeech();

  it('speaks in the track’s language at the viewer’s volume and rate, over lowered sound', async () => {
    const element = await described({ volume: 0.5, playbackRate: 2 });
    const [volumes, events] = [volumesOf(element), recordTypes(element, 'volumechange')];
    await element.play();
    await advance(490);
    expect(speech.all).to.eql([]);
    await advance(20);
    const [{ text, lang, volume, rate }] = speech.all;
    expect([text, lang, volume, rate, volumes]).to.eql([SAID, 'en-GB', 0.5, 2, [0.125]]);
    await finish(990);
    expect([volumes, element.volume, events, speech.all.length]).to.eql([[0.125, 0.5], 0.5, [], 1]);
    expect(element.tell()).to.equal(3000);
  });

  it('holds at the end of the cue with no pause, also if the cue has no length', async () => {
    const element = await described({}, [DOOR, [3, 3, 'Dark.']]);
    const events = recordTypes(element, 'pause waiting');
    await element.play();
    await advance(3000);
    expect([element.tell(), element.state]).to.eql([2000, 'playing']);
    await finish(2000);
    expect([element.tell(), speech.texts]).to.eql([3000, [SAID, 'Dark.']]);
    await finish(500);
    expect([element.tell(), events]).to.eql([3500, []]);
  });

  it('says cues that overlap in turn', async () => {
    const element = await playing(2500, {}, [DOOR, [1.2, 1.5, 'Rain.']]);
    expect([element.tell(), speech.texts]).to.eql([1500, [SAID]]);
    await finish(500);
    expect([element.tell(), speech.texts]).to.eql([1500, [SAID, 'Rain.']]);
    await finish(1000);
    expect(element.tell()).to.equal(2500);
  });

  for (const [name, act, position] of [
    ['a pause', (element) => element.pause(), 2000],
    ['a seek', (element) => element.seek(3000), 3500],
    ['a stop', (element) => element.stop(), 0],
    ['a new load', (element) => loadMock(element, mock('other')), 0],
    ['muting', (element) => (element.muted = true), 2500],
    ['turning it off', (element) => (element.descriptions = false), 2500],
  ]) {
    it(`${name} silences it, and ends the hold and the ducking`, async () => {
      const element = await playing(2500);
      const volumes = volumesOf(element);
      await act(element);
      await advance(500);
      expect([speech.queue, speech.all.length, element.tell(), volumes.at(-1)]).to.eql([[], 1, position, 1]);
    });
  }

  it('says a cue again when playback goes on within it, but not from its end', async () => {
    const element = await playing(1500);
    element.pause();
    await element.play();
    await advance(1000);
    expect(speech.all.length).to.equal(2);
    element.pause();
    await element.play();
    await advance(500);
    expect([speech.all.length, element.tell()]).to.eql([2, 2500]);
    element.seek(1000);
    await advance(0);
    expect(speech.all.length).to.equal(3);
  });

  it('waits before the end, the stop position, the lock and each turn of a loop', async () => {
    for (const [properties, position, event] of [
      [{}, 4000, 'media-finished'],
      [{ stopPosition: 3500 }, 3500, 'media-finished'],
      [{ lockedFrom: 3500 }, 3500, 'media-locked'],
      [{ loop: true }, 4000, 'media-stop'],
    ]) {
      speech.all = [];
      const element = await described(properties, [[3, 9, 'The end.']]);
      const events = recordTypes(element, event);
      await element.play();
      await advance(4500);
      expect([element.tell(), events, speech.queue.length], event).to.eql([position, [], 1]);
      await finish(3100);
      expect([events, speech.all.length]).to.eql([[event], properties.loop ? 2 : 1]);
      element.stop();
    }
  });

  it('a load while it waits at the end does not finish the old media', async () => {
    const element = await playing(4500, {}, [[3, 9, 'The end.']]);
    const events = recordTypes(element, 'media-stop media-finished');
    await loadMock(element, mock('other'));
    expect([events, speech.queue]).to.eql([[], []]);
  });

  it('fires a marker at the hold once, and is silent in a shuttle', async () => {
    const element = await described({ markers: [{ time: 2000 }] });
    const markers = markersOf(element);
    await element.play();
    await advance(2500);
    await finish(500);
    expect(markers).to.eql([2000]);
    element.seek(0);
    await element.shuttle(2);
    await advance(1500);
    expect([speech.all.length, element.tell()]).to.eql([1, 3000]);
  });

  it('holds the whole group', async () => {
    const mediaGroup = newTag();
    const other = await loadedMock({ mediaGroup });
    const element = await playing(3000, { mediaGroup });
    expect([element.tell(), other.tell()]).to.eql([2000, 2000]);
    await finish(500);
    expect([element.tell(), other.tell(), speech.all.length]).to.eql([2500, 2500, 1]);
  });

  it('players take turns, and one that pauses does not cut off another', async () => {
    const players = [];
    for (const text of ['One.', 'Two.', 'Three.']) players.push(await described({}, [[1, 2, text]]));
    for (const element of players) await element.play();
    await advance(1500);
    players[1].pause();
    await advance(0);
    expect(speech.queue.map(({ text }) => text)).to.eql(['One.']);
    players[0].pause();
    await advance(0);
    expect([speech.texts, speech.queue.length]).to.eql([['One.', 'Three.'], 1]);
  });

  it('splits a long cue at sentences, and one with no spaces anywhere', async () => {
    const [sentence, kanji] = ['A very long sentence, which goes on and on, and on and on again. ', '雨'.repeat(60)];
    await playing(1100, {}, [[1, 2, sentence.repeat(4) + kanji]]);
    while (speech.queue.length) await finish();
    expect(speech.texts).to.eql([sentence.repeat(2), sentence.repeat(2), kanji.slice(7), kanji.slice(53)]);
  });

  it('gives up on a voice that never ends, but not on a slow one', async () => {
    const element = await playing(4500);
    speech.sayWord(13);
    await advance(1900);
    speech.sayWord(13);
    expect([element.tell(), speech.queue.length]).to.eql([2000, 1]);
    await advance(600);
    expect([element.tell(), speech.queue]).to.eql([2500, []]);
  });

  for (const [fault, ms, position, warning] of [
    ['synthesis-failed', 3000, 3000, 'captions'],
    ['not-allowed', 3000, 3000, 'not-allowed'],
    ['silence', 6500, 2500, 'captions'],
  ]) {
    it(`goes on after ${fault}, with a warning and the text in the live region`, async () => {
      speech.fault = fault;
      const element = await described();
      const warnings = warningsOf(element);
      await element.play();
      await advance(ms);
      expect(element.tell()).to.be.closeTo(position, 2);
      expect([warnings, liveRegionOf(element).textContent]).to.eql([[warning], SAID]);
    });
  }

  it('with no voice, waits while a screen reader reads the live region, also when muted', async () => {
    Object.assign(speech, { voices: [], fault: 'synthesis-failed' });
    const element = await playing(3400, { muted: true }, [[1, 2, `&lt;b&gt;${'o'.repeat(47)}`]]);
    const { lang, textContent } = liveRegionOf(element).firstChild;
    expect([element.tell(), lang, textContent.slice(0, 4)]).to.eql([2000, 'en-GB', '<b>o']);
    await advance(600);
    expect(element.tell()).to.be.closeTo(2500, 2);
  });

  it('uses a voice that is not listed yet', async () => {
    speech.voices = [];
    const element = await playing(3000);
    expect([element.tell(), speech.queue.length, liveRegionOf(element).textContent]).to.eql([2000, 1, '']);
  });
});
