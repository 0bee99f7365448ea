import { expect, fixture } from '@open-wc/testing';
import { media, newTag, next, onOtherOrigin, once, part, playPast, record, until } from '../support/harness.js';
import { SUBJECTS } from '../support/subjects.js';

/** A page of its own in a frame, with its own copy of the kit, which `start()` brings in. */
async function openPage({ policy = '', origin = (path) => path } = {}) {
  const frame = await fixture('<iframe allow="microphone" width="500" height="300"></iframe>');
  frame.src = `/page?${new URLSearchParams({ policy })}`;
  await once(frame, 'load');
  const { contentWindow: window, contentDocument: document } = frame;
  const token = newTag();
  const violations = [];
  document.addEventListener('securitypolicyviolation', (event) =>
    violations.push(`${event.violatedDirective} ${event.blockedURI} ${event.sample}`),
  );
  // The test's own scripts go in through a policy of its own.
  const trusted = window.trustedTypes?.createPolicy('test', { createScriptURL: (url) => url });
  const run = (name) => {
    const script = Object.assign(document.createElement('script'), { type: 'module' });
    const url = origin(`/kit/${token}/${name}.js`);
    script.src = trusted?.createScriptURL(url) ?? url;
    return once(document.head.appendChild(script), 'load');
  };
  return {
    window,
    violations,
    run,
    add: (tag, properties) => document.body.appendChild(Object.assign(document.createElement(tag), properties)),
    fail: (files) => fetch(`/outage/${token}?${new URLSearchParams({ files })}`),
  };
}

async function playAndStep(element, file) {
  expect(await element.load(media(file)), element.error?.message).to.equal(true);
  await playPast(element, 50);
  expect(await element.step(), `${file} at ${element.tell()}`).to.equal(element.videoWidth > 0);
  return element.activeBackend;
}

async function recordBriefly(page) {
  await page.run('recorder');
  const recorder = page.add('media-ctrl-recorder', { maxDuration: 200 });
  const changed = once(recorder, 'change');
  expect(await recorder.record(), recorder.error?.message).to.equal(true);
  await changed;
  return recorder;
}

describe('dist/ on another origin', () => {
  it('plays on every backend, and records', async () => {
    const page = await openPage({ origin: onOtherOrigin });
    await page.run('with-ffmpeg');
    const element = page.add('media-ctrl', { controls: true });
    for (const [backend, file] of Object.entries(SUBJECTS)) expect(await playAndStep(element, file)).to.equal(backend);
    expect((await recordBriefly(page)).file.size).to.be.above(10_000);
  }).timeout(60_000);
});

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

  it('has no violation on the recorder, and is in force', async () => {
    const page = await openPage({ policy: policyFor('<media-ctrl-recorder>') });
    const recorder = await recordBriefly(page);
    await next(recorder, 'media-loaded');
    expect(page.violations).to.eql([]);
    recorder.setAttribute('style', 'color: red');
    await until(() => page.violations.length);
  });
});

describe('a chunk that fails to load', () => {
  for (const [chunk, file] of [
    ['image', 'clip.gif'],
    ['sound', 'tone.aiff'],
    ['dash', 'clip.mpd'],
    ['remux', 'ac3.mkv'],
    ['mediabunny-ac3', 'ac3.mkv'],
    ['inspect', 'clip.avi'],
  ]) {
    it(`is named in the error, and the next load tries again: ${chunk}`, async () => {
      const page = await openPage();
      await page.run(chunk === 'inspect' ? 'with-ffmpeg' : 'media-ctrl');
      await page.fail(`^${chunk}-.{6}.js`);
      const element = page.add('media-ctrl');
      const log = record(element);
      await element.load(media(file));
      expect([log, element.error.message]).to.satisfy(
        () => element.error.message.includes(`/${chunk}-`),
        element.error.message,
      );
      await page.fail('');
      await element.load();
      expect(log).to.eql(['error:network', 'loaded']);
    });
  }
});

describe('bindings', () => {
  it('honours properties that were set before the elements were defined', async () => {
    const page = await openPage();
    const wanted = {
      currentTime: 1,
      volume: 0.5,
      muted: true,
      playbackRate: 2,
      controls: 'volume',
      stopPosition: 1500,
    };
    const element = page.add('media-ctrl', { ...wanted, src: media('clip.mp4'), noAutoresize: true });
    const bar = page.add('media-player-controls', { media: element, labels: { play: 'Go' } });
    const recorder = page.add('media-ctrl-recorder', { name: 'memo', required: true });
    await Promise.all([next(element, 'media-loaded'), page.run('recorder')]);
    expect(element).to.include(wanted);
    expect([element.offsetWidth, part(bar, 'play-button').title]).to.eql([300, 'Go']);
    expect([recorder.getAttribute('name'), recorder.validity.valueMissing]).to.eql(['memo', true]);
  });

  for (const unset of [null, undefined, false]) {
    it(`takes ${unset} for "unset"`, async () => {
      const page = await openPage();
      await page.run('recorder');
      const text = { type: 'a', backend: 'a', proxy: 'a', poster: 'a', preload: 'none', crossOrigin: 'a', src: 'a' };
      const flags = { autoplay: true, loop: true, muted: true, playsInline: true, controls: true, noAutoresize: true };
      const amounts = { width: 9, height: 9, startPosition: 9, stopPosition: 9, volume: 0.5, playbackRate: 2 };
      for (const [tag, values] of Object.entries({
        'media-ctrl': { ...text, ...flags, ...amounts },
        'media-player-controls': { for: 'a', controls: 'volume' },
        'media-ctrl-recorder': { name: 'a', required: true, disabled: true },
      })) {
        const element = page.add(tag, values);
        for (const name of Object.keys(values)) element[name] = unset;
        await element.updateComplete;
        expect(element.getAttributeNames()).to.eql([]);
        if (tag === 'media-ctrl') expect(element).to.include({ volume: 1, playbackRate: 1, muted: false, error: null });
      }
    });
  }

  it('takes the text that Vue writes for false', async () => {
    expect((await fixture('<media-ctrl no-autoresize="false"></media-ctrl>')).noAutoresize).to.equal(false);
  });
});
