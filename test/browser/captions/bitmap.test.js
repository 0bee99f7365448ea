import { expect, fixture } from '@open-wc/testing';
import '../../../dist/controls.js';
import { useFfmpeg } from '../../support/ffmpeg.js';
import { openPage } from '../../support/frame-page.js';
import { loaded, media, playPast, seekTo, until } from '../../support/harness.js';
import { drawn, layerOf, rectIn, turnOn, untilColours, untilDrawn, warningsOf } from '../../support/layers.js';
import { watchWorkers } from '../../support/workers.js';

const STRICT =
  "default-src 'self'; media-src 'self' blob:; require-trusted-types-for 'script'; trusted-types test lit-html";
const doc = await (await fetch('/docs/html.md')).text();
const [, ADDITION] = /^\| Blu-ray and DVD subtitles *\| `([^`]*)/m.exec(doc);

describe('bitmap subtitles in Matroska', () => {
  for (const label of ['PGS', 'VobSub']) {
    it(`draws ${label} in its place and time, and ends its worker`, async () => {
      const workers = watchWorkers();
      const element = await loaded('styled.mkv', 'width="320" start-position="2000"');
      const warnings = warningsOf(element);
      const track = await turnOn(element, label);
      await untilDrawn(element, 1);
      await untilColours(element, [[102, 132], [217, 157], [97, 132]], ['white', 'white', 'video']); // prettier-ignore
      expect([track.cues.length, layerOf(element).hasAttribute('data-inline-only')]).to.eql([0, true]);
      // There is no plain text to give way to.
      element.preferences = { captionPlain: true };
      element.style.cssText = 'width: 700px; height: 360px';
      await until(() => layerOf(element).offsetWidth === 640);
      expect(rectIn(element, drawn(element)[0])).to.eql([230, 260, 240, 60]);

      await seekTo(element, 5000);
      await untilDrawn(element, 0);
      await element.step(-1);
      await untilDrawn(element, 1);
      await element.play();
      await untilDrawn(element, 0);
      expect(workers.living.size).to.equal(1);
      await element.load(media('clip.mp4'));
      expect([layerOf(element), workers.living.size, warnings]).to.eql([null, 0, []]);
    });
  }

  describe('on ffmpeg', () => {
    useFfmpeg();

    it('finds, after a seek, the bitmap that a later palette colours', async () => {
      const element = await loaded('styled.mkv', 'width="320" start-position="82000" backend="ffmpeg"');
      await turnOn(element, 'PGS');
      await untilDrawn(element, 1);
      expect(element.activeBackend).to.equal('ffmpeg');
      await untilColours(element, [[160, 145]], ['red']);
    });
  });

  it('follows the delay, and leaves the transcript to a track with text', async () => {
    const element = await loaded('styled.mkv', 'id="film" start-position="10000" caption-delay="8000"');
    await turnOn(element, 'PGS');
    await untilDrawn(element, 1);
    element.captionDelay = 0;
    await untilDrawn(element, 0);
    element.captionDelay = -72000;
    await untilDrawn(element, 1);
    await fixture('<media-ctrl-transcript for="film"></media-ctrl-transcript>');
    await until(() => element.textTracks[0].cues?.length === 2);
  });

  it('warns of a damaged and an oversized subtitle, and shows the next', async () => {
    for (const ms of [2000, 62000]) {
      const element = await loaded('styled.mkv', `start-position="${ms}"`);
      const warnings = warningsOf(element);
      await turnOn(element, 'Damaged');
      await until(() => warnings.length);
      await playPast(element, ms + 50);
      expect([warnings, drawn(element)]).to.eql([
        ['captions: The track "Damaged (Italian)" has a damaged or oversized subtitle, which is left out.'],
        [],
      ]);
      await seekTo(element, 81000);
      await untilDrawn(element, 1);
    }
  });

  async function under(policy) {
    const page = await openPage({ policy });
    await page.run('media-ctrl');
    const element = page.add('media-ctrl', { src: media('styled.mkv'), startPosition: 2000 });
    const warnings = warningsOf(element);
    await turnOn(element, 'PGS');
    await until(() => warnings.length || drawn(element).length);
    return { element, warnings, violations: page.violations };
  }

  it('runs under the policy that the docs give', async () => {
    const { warnings, violations } = await under(`${ADDITION.replace('lit-html', 'test lit-html')}; ${STRICT}`);
    expect([warnings, violations]).to.eql([[], []]);
  });

  for (const [what, policy] of [
    ['a Trusted Types policy', STRICT],
    ['workers', "default-src 'self'; media-src 'self' blob:"],
    ['WebAssembly', "default-src 'self'; media-src 'self' blob:; worker-src blob:"],
  ]) {
    it(`says why it cannot show where ${what} is forbidden`, async () => {
      const { element, warnings } = await under(policy);
      expect(warnings[0]).to.match(/^captions: The track "PGS \(German\)" cannot be shown.*content security policy/);
      expect([layerOf(element), element.error]).to.eql([null, null]);
    });
  }
});
