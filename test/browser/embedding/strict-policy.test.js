import { expect } from '@open-wc/testing';
import { openPage, playAndStep, recordBriefly } from '../../support/frame-page.js';
import { media, next, part, record, until } from '../../support/harness.js';
import { SUBJECTS } from '../../support/subjects.js';

// Each row of the table in the docs, on top of the base policy above it.
const doc = await (await fetch('/docs/html.md')).text();
const [, BASE] = /Content-Security-Policy: (.*)/.exec(doc);
const additionFor = (name) => new RegExp(`^\\| [^|]*\`${name}\`[^|]*\\| \`([^\`]*)`, 'm').exec(doc)?.[1] ?? '';
// Of two directives with one name the first counts.
const baseFor = (name) => (name === 'remux' ? BASE.replace(/require-[^;]*;/, '') : BASE);
const policyFor = (name) =>
  `${additionFor(name)}; ${baseFor(name)}`.replaceAll('trusted-types lit-html', 'trusted-types test lit-html');

describe('a strict policy', () => {
  for (const [backend, file] of Object.entries(SUBJECTS)) {
    it(`has no violation on ${backend}, with the bar, its menu and captions`, async () => {
      expect(!additionFor(backend)).to.equal(/native|image|sound/.test(backend));
      const page = await openPage({ policy: policyFor(backend) });
      await page.run('with-ffmpeg');
      const element = page.add('media-ctrl', { controls: true, width: 400, poster: media('still.png') });
      element.append(Object.assign(page.add('track'), { default: true, src: media('subtitles.vtt') }));
      const log = record(element);
      expect(await playAndStep(element, file)).to.equal(backend);
      element.seek(1500);
      await until(() => part(element, 'cue'));
      part(element, 'settings-button').click();
      await until(() => part(element, 'menu'));
      await element.snapshot();
      expect([page.violations, log.filter((entry) => /error|warning/.test(entry))]).to.eql([[], []]);
    });
  }

  it('has no violation on the single controls, in another language, with chapters and feedback', async () => {
    const page = await openPage({ policy: policyFor('native') });
    await page.run('controls');
    const element = page.add('media-ctrl', { id: 'talk', lang: 'fr', src: media('long.mp4') });
    element.append(Object.assign(page.add('track'), { kind: 'chapters', src: media('subtitles.vtt') }));
    const [button, timeline] = ['button', 'timeline', 'time', 'volume'].map((name) =>
      page.add(`media-ctrl-${name}`, { for: 'talk', lang: 'fr' }),
    );
    await until(() => part(timeline, 'chapter') && part(button, 'play-button').ariaLabel === 'Lire');
    button.dispatchEvent(new page.window.KeyboardEvent('keydown', { key: 'm' }));
    await until(() => part(element, 'feedback'));
    expect(page.violations).to.eql([]);
  });

  it('has no violation on the recorder, and is in force', async () => {
    const page = await openPage({ policy: policyFor('<media-ctrl-recorder>') });
    const recorder = await recordBriefly(page);
    await next(recorder, 'media-loaded');
    expect(page.violations).to.eql([]);
    recorder.setAttribute('style', 'color: red');
    await until(() => page.violations.length);
  });
});
