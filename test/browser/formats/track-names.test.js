import { expect } from '@open-wc/testing';
import { fileOf, loaded, once, part, until } from '../../support/harness.js';

const audioLabels = (element) => element.getChoices('audio')?.options.map(({ label }) => label);

describe('the tracks of a file', () => {
  it('are read soon after the first frame where there is a bar, with nobody asking', async () => {
    const element = await loaded('tracks.mp4', 'controls');
    await until(() => part(element, 'captions-button') && part(element, 'chapter'));
    expect([...element.textTracks].map(({ kind }) => kind)).to.eql(['subtitles', 'chapters']);
  });

  it('are named in the nearest language, also when that changes', async () => {
    const element = await loaded('tracks.mp4', 'controls lang="fr"');
    await until(() => audioLabels(element) && element.textTracks.length);
    expect([audioLabels(element), element.textTracks[0].label]).to.eql([['allemand', 'espagnol'], 'allemand']);
    element.lang = 'de';
    await once(element, 'choiceschange');
    await until(() => element.textTracks[0].label === 'Deutsch');
    expect(audioLabels(element)).to.eql(['Deutsch', 'Spanisch']);
  });

  it('are numbered in that language where they have no names', async () => {
    const bytes = new Uint8Array(await (await fileOf('tracks.mp4')).arrayBuffer());
    const text = new TextDecoder('latin1').decode(bytes);
    // Makes each language "und".
    for (const { index } of text.matchAll(/mdhd/g)) bytes.set([0x55, 0xc4], index + 24);
    const element = await loaded(new File([bytes], 'plain.mp4'), 'controls lang="ru"');
    await until(() => audioLabels(element) && element.textTracks[0]?.label === 'Субтитры');
    expect(audioLabels(element)).to.eql(['Аудио 1', 'Аудио 2']);
  });
});

it('a label has one kind of digits', async () => {
  const element = await loaded('long.mp4', 'controls lang="ar-EG"');
  element.playbackRate = 1.5;
  await until(() => part(element, 'rewind-button').ariaLabel.includes('ثوان'));
  const bar = part(element, 'bar');
  expect(bar.innerHTML).to.match(/30/).and.not.match(/[٠-٩]/);
});
