import { expect } from '@open-wc/testing';
import { shownText, trackWith, untilShown } from '../../support/captions.js';
import { loaded, newTag, next, once, part, seekTo, setFaults, until } from '../../support/harness.js';
import { faulty } from '../../support/outages.js';

const showing = ({ textTracks }) =>
  [...textTracks].filter(({ mode }) => mode === 'showing').map(({ language }) => language);

async function chooseAudio(element) {
  while (!element.getChoices('audio')) await next(element, 'choiceschange');
  element.getChoices('audio').select('1');
}

/** Has the media fail for good, mends the server and presses the button. */
async function failAndTryAgain(element, tag, makeItFail) {
  await setFaults(tag, { status: 403 });
  await Promise.all([once(element, 'media-error'), makeItFail()]);
  await setFaults(tag);
  part(element, 'retry-button').click();
  await next(element, 'media-loaded');
}

describe('the viewer’s choices', () => {
  it('last through "Try again" in a file', async () => {
    const tag = newTag();
    const element = await loaded(faulty('tracks.mkv', { tag }), 'controls start-position="1000"');
    (await trackWith(element, { language: 'fr' })).mode = 'showing';
    await untilShown(element, ['Un']);
    await failAndTryAgain(element, tag, () => (chooseAudio(element), element.seek(65_000)));
    expect([element.getChoices('audio').selected, element.tell()]).to.eql(['1', 65_000]);
    await seekTo(element, 1000);
    await untilShown(element, ['Un']);
    expect(showing(element)).to.eql(['fr']);
  });

  it('keep the last language of captions that are off through "Try again"', async () => {
    const tag = newTag();
    const element = await loaded(
      faulty('tracks.mkv', { hold: 0.6, tag }),
      'controls backend="remux" start-position="1000"',
    );
    element.preferences = { captionPlain: true };
    (await trackWith(element, { language: 'es' })).mode = 'showing';
    await untilShown(element, ['Uno,dos']);
    element.toggleCaptions();
    await failAndTryAgain(element, tag, () => element.seek(65_000));
    await until(() => element.can('captions'));
    expect(showing(element)).to.eql([]);
    element.toggleCaptions();
    expect(showing(element)).to.eql(['es']);
  });

  for (const extension of ['m3u8', 'mpd']) {
    it(`last through "Try again" in choices.${extension}`, async () => {
      const tag = newTag();
      const element = await loaded(faulty(`choices.${extension}`, { tag }), 'controls loop');
      await until(() => element.can('captions'));
      element.toggleCaptions();
      const before = showing(element);
      const lowest = element.getChoices('quality').options.at(-1).id;
      element.getChoices('quality').select(lowest);
      await failAndTryAgain(element, tag, () => (chooseAudio(element), element.play()));
      await until(() => element.videoHeight === 90 && showing(element).length);
      expect([element.getChoices('audio').selected, element.getChoices('quality').selected]).to.eql(['1', lowest]);
      expect(showing(element)).to.eql(before);
    });
  }

  it('keep the cue on screen while the audio track changes on a slow server', async () => {
    const element = await loaded(faulty('tracks.mkv', { late: '' }), 'start-position="1000"');
    element.getChoices('audio');
    const french = await trackWith(element, { language: 'fr' });
    french.mode = 'showing';
    await untilShown(element, ['Un']);
    const seen = new Set();
    await chooseAudio(element);
    await until(
      () => seen.add(`${shownText(element)}`) && element.activeBackend === 'remux' && element.readyState === 4,
    );
    expect([[...seen], await trackWith(element, { language: 'fr' }), french.cues.length]).to.eql([['Un'], french, 1]);
  });
});
