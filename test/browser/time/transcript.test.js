import { expect, fixture, fixtureCleanup } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import 'axe-core/axe.min.js';
import '../../../dist/controls.js';
import { track } from '../../support/captions.js';
import { isWithin } from '../../support/controls.js';
import { engine, loaded, next, nextFrame, once, part, seekTo, until } from '../../support/harness.js';
import { click, focused, press } from '../../support/input.js';

const clock = (ms) => new Date(ms).toISOString().slice(11, 23);
const vtt = (texts, ms) =>
  `WEBVTT\n\n${texts.map((text, at) => `${clock(at * ms)} --> ${clock((at + 1) * ms)}\n${text}`).join('\n\n')}`;
const linesOf = (transcript) => [...transcript.shadowRoot.querySelectorAll('[part~=line]')];

async function open(file, children, attributes = '') {
  const element = await loaded(file, `id="talk" width="200" ${attributes}`, children);
  const transcript = await fixture('<media-ctrl-transcript for="talk" style="height: 120px"></media-ctrl-transcript>');
  await until(() => linesOf(transcript).length);
  return { element, transcript };
}

async function openLong(attributes) {
  const texts = Array.from({ length: 1500 }, (_, at) => `Line ${at}${' and so on'.repeat(at % 40)}`);
  const opened = await open('long.mp4', track(vtt(texts, 50)), attributes);
  await until(() => linesOf(opened.transcript).length === texts.length);
  return { ...opened, lines: linesOf(opened.transcript) };
}

describe('<media-ctrl-transcript>', () => {
  it('takes the width that the page gives it in a flex row', async () => {
    const row = await fixture(`<div style="display: flex; width: 700px">
      <media-ctrl-transcript style="width: 200px"></media-ctrl-transcript>
    </div>`);
    expect(row.firstElementChild.offsetWidth).to.equal(200);
  });

  const TALK = vtt(['<v Host>Hello', '<v Host>again &lt;b&gt;', '<v Guest>Thanks'], 10_000);

  it('marks the lines beyond the lock, for as long as they are', async () => {
    const captions = `<track kind="captions" src="data:text/vtt,${encodeURIComponent(TALK)}">`;
    const { element, transcript } = await open('long.mp4', captions, 'locked-from="5000"');
    const marks = () => linesOf(transcript).map((line) => `${line.part.contains('locked-line')} ${line.ariaDisabled}`);
    await until(() => linesOf(transcript).length === 3);
    expect(marks()).to.eql(['false null', 'true true', 'true true']);
    element.lockedFrom = 10_000;
    await until(() => marks()[1] === 'false null');
    expect(marks()[2]).to.equal('true true');
  });

  it('has the cues as text with their speakers, while captions stay off', async () => {
    const { element, transcript } = await open('long.mp4', track(TALK, 'kind="captions"'));
    expect(linesOf(transcript).map(({ innerText }) => innerText)).to.eql(['Host: Hello', 'again <b>', 'Guest: Thanks']);
    expect(part(element, 'cue')).to.equal(null);
    expect((await window.axe.run(transcript, { preload: false })).violations.map(({ id }) => id)).to.eql([]);
  });

  it('can be searched with the browser’s find', async function () {
    (await fixture('<p></p>')).attachShadow({ mode: 'open' }).append('Plain');
    // Chromium's headless shell finds nothing at all, and WebKit's `find()` nothing in a shadow root.
    if (!window.find('Plain', false, false, true)) this.skip();
    await open('long.mp4', track(TALK));
    expect(window.find('Thanks', false, false, true)).to.equal(true);
    getSelection().removeAllRanges();
    fixtureCleanup();
    await openLong();
    expect(window.find('Line 1234', false, false, true)).to.equal(true);
    getSelection().removeAllRanges();
  });

  it('seeks by a click and by keys, marks the line, and stops at the lock', async () => {
    const { element, transcript } = await open('long.mp4', track(TALK), 'locked-from="15000"');
    const lines = linesOf(transcript);
    await click(lines[1]);
    await until(() => part(transcript, 'current-line') === lines[1]);
    expect(element.tell()).to.equal(10_000);
    await Promise.all([next(element, 'media-locked'), press('ArrowDown', 'Enter')]);
    expect([element.tell(), lines.filter(({ tabIndex }) => tabIndex === 0).length]).to.eql([15_000, 1]);
  });

  it('has the shortcuts on its lines, where Space plays after a click, and seeks after an arrow key', async () => {
    const { element, transcript } = await open('long.mp4', track(TALK));
    element.focus();
    await press('m');
    expect(element.muted).to.equal(false);
    await click(linesOf(transcript)[1]);
    await press(' ');
    await until(() => element.isPlaying());
    await press(' ', 'm', '5');
    expect([element.paused, element.muted, element.tell()]).to.eql([true, true, 45_000]);
    await press('ArrowDown', ' ');
    expect([element.paused, element.tell()]).to.eql([true, 20_000]);
  });

  it('marks, seeks and locks by the delay of captions', async () => {
    const { element, transcript } = await open('long.mp4', track(TALK), 'locked-from="22000" start-position="11000"');
    const lines = linesOf(transcript);
    await until(() => part(transcript, 'current-line') === lines[1]);
    element.captionDelay = 3000;
    await until(() => part(transcript, 'current-line') === lines[0] && lines[2].ariaDisabled);
    lines[1].focus();
    await press('Enter');
    await until(() => part(transcript, 'current-line') === lines[1]);
    expect(element.tell()).to.equal(13_000);
  });

  it('follows the viewer’s choice of track, and keeps it when captions go off', async () => {
    const { element, transcript } = await open('long.mp4', track(TALK) + track(vtt(['Hallo'], 9000), 'srclang="de"'));
    element.textTracks[0].mode = 'disabled';
    element.textTracks[1].mode = 'showing';
    await until(() => linesOf(transcript)[0]?.textContent === 'Hallo');
    element.toggleCaptions();
    await until(() => element.textTracks[1].mode === 'hidden' && linesOf(transcript)[0]?.textContent === 'Hallo');
    expect(part(element, 'cue')).to.equal(null);
  });

  it('keeps the line in view among 5,000, unless the viewer has scrolled', async () => {
    const { element, transcript } = await open(
      'long.mp4',
      track(
        vtt(
          Array.from({ length: 5000 }, (_, at) => `Line ${at}`),
          18,
        ),
      ),
    );
    const showsLine = (text) => until(() => part(transcript, 'current-line')?.textContent === text);
    await seekTo(element, 72_005);
    await showsLine('Line 4000');
    expect(isWithin(part(transcript, 'current-line'), transcript)).to.equal(true);
    transcript.scrollTop = 500;
    // A refresh comes before the scroll event.
    element.textTracks[0].dispatchEvent(new Event('cuechange'));
    await once(transcript, 'scroll');
    await seekTo(element, 36_005);
    await showsLine('Line 2000');
    expect(transcript.scrollTop).to.equal(500);
  });

  it('lays out only what is near in a long text, and still follows, takes the keys and marks the lock', async () => {
    const { element, transcript, lines } = await openLong('locked-from="70000"');
    // WebKit lays out all of it, as its find would miss the rest.
    await until(() => lines[700].checkVisibility({ contentVisibilityAuto: true }) === (engine === 'webkit'));
    expect([lines[1400].ariaDisabled, lines[1401].ariaDisabled]).to.eql([null, 'true']);
    for (const index of [1200, 699, 1000]) {
      await seekTo(element, index * 50 + 5);
      await until(() => part(transcript, 'current-line') === lines[index]);
      await nextFrame();
      await nextFrame();
      expect(isWithin(lines[index], transcript)).to.equal(true);
    }
    lines[1000].focus();
    for (const [key, index] of Object.entries({ ArrowUp: 999, ArrowDown: 1000, End: 1499, Home: 0 })) {
      await press(key);
      expect(lines.indexOf(focused())).to.equal(index);
      // Firefox does not scroll to a neighbour that is partly in view.
      if (!key.startsWith('Arrow')) await until(() => isWithin(lines[index], transcript));
    }
  });

  it('keeps its lines in order, and the focus, as cues come and go', async () => {
    const { element, transcript, lines } = await openLong();
    const [text] = element.textTracks;
    lines[250].focus();
    for (const cue of [...text.cues].slice(0, 120)) text.removeCue(cue);
    for (const time of [0, 9.99, 12.49, 80]) text.addCue(new VTTCue(time, time + 1, `New at ${time}`));
    await until(() => linesOf(transcript).at(-1).textContent === 'New at 80');
    expect(linesOf(transcript).map((line) => line.textContent)).to.eql([...text.cues].map((cue) => cue.text));
    expect(focused() === lines[250]).to.equal(true);
  });

  for (const file of ['tracks.mkv', 'tracks.mp4']) {
    it(`has all of the subtitles inside ${file}`, async () => {
      const { element, transcript } = await open(file);
      const cues = () => [
        ...[...element.textTracks].find(({ kind, mode }) => kind === 'subtitles' && mode !== 'disabled').cues,
      ];
      await until(() => cues().at(-1).startTime > 40 && linesOf(transcript).length === cues().length);
      expect(element.tell()).to.equal(0);
    });
  }

  for (const file of ['text.m3u8', 'text.mpd']) {
    it(`has the subtitles of ${file}`, async () => {
      const { transcript } = await open(file);
      expect(transcript.shadowRoot.textContent).to.include('Bahnhof');
    });
  }

  it('shows a cue of 20,000 nested tags as plain text, as the player does', async () => {
    const file = vtt([`${'<b>'.repeat(20_000)}Deep &lt;i&gt;`], 10_000);
    const { element, transcript } = await open('long.mp4', track(file));
    await until(() => part(element, 'cue'));
    const drawn = [linesOf(transcript)[0], part(element, 'cue')];
    expect(drawn.map((node) => [node.textContent, node.childElementCount])).to.eql(Array(2).fill(['Deep <i>', 0]));
  });
});

describe('<media-ctrl-transcript search>', () => {
  const textsOf = (transcript, name) =>
    [...transcript.shadowRoot.querySelectorAll(`[part~=${name}]`)].map(({ textContent }) => textContent);
  const untilCount = (transcript, text) => until(() => textsOf(transcript, 'search-count')[0] === text);

  async function withShift(...keys) {
    await sendKeys({ down: 'Shift' });
    await press(...keys).finally(() => sendKeys({ up: 'Shift' }));
  }

  async function search(transcript, text) {
    transcript.search = true;
    await until(() => part(transcript, 'search'));
    const field = part(transcript, 'search');
    field.focus();
    field.value = text;
    field.dispatchEvent(new Event('input'));
  }

  it('ignores case, accents, tags and line breaks, and leaves the text as it is', async () => {
    const texts = [
      '<v Cafe>CAFÉ, cafe\u0301 or <i>ca</i>fè?',
      'Große\nStraße (a+b)',
      'İzmir, Łódź, ΟΔΌΣ',
      'がか 한하 مَرْحَبًا',
    ];
    const { transcript } = await open('long.mp4', track(vtt(texts, 1000)));
    const before = textsOf(transcript, 'line');
    const HITS = {
      café: ['CAFÉ', 'cafe\u0301', 'ca', 'fè'],
      'grosse STRASSE': ['Große\nStraße'],
      '(a+': ['(a+'],
      'izmir, lodz, οδος': ['İzmir, Łódź, ΟΔΌΣ'],
      か: ['か'],
      하: ['하'],
      مرحبا: ['مَرْحَبًا'],
      '.*': [],
    };
    for (const [query, hits] of Object.entries(HITS)) {
      await search(transcript, query);
      await nextFrame();
      expect([textsOf(transcript, 'match'), textsOf(transcript, 'line')], query).to.eql([hits, before]);
    }
    await untilCount(transcript, 'No matches');
  });

  it('goes from hit to hit, counts aloud, and keeps the hit in view until the search ends', async () => {
    const { element, transcript, lines } = await openLong();
    await search(transcript, 'line 14');
    await untilCount(transcript, '1 of 111');
    expect(part(transcript, 'search-count').role).to.equal('status');
    for (const [go, count, index] of [
      [() => press('Enter'), 2, 140],
      [() => withShift('Enter', 'Enter'), 111, 1499],
      [() => click(part(transcript, 'next-match-button')), 1, 14],
      [() => click(part(transcript, 'previous-match-button')), 111, 1499],
    ]) {
      await go();
      await untilCount(transcript, `${count} of 111`);
      const hit = part(transcript, 'current-match');
      expect([lines.indexOf(hit.parentNode), lines[index].tabIndex, isWithin(hit, transcript)]).to.eql([
        index,
        0,
        true,
      ]);
    }
    await seekTo(element, 4005);
    await until(() => lines[80].ariaCurrent);
    part(transcript, 'search').focus();
    await nextFrame();
    expect(isWithin(part(transcript, 'current-match'), transcript)).to.equal(true);
    await press('Escape');
    await until(() => !textsOf(transcript, 'match').length && isWithin(lines[80], transcript));
  });

  it('finds cues that come later, keeps its hit, and ends with the attribute', async () => {
    const { element, transcript } = await open('long.mp4', track(vtt(['One', 'Two', 'Two more'], 1000)));
    await search(transcript, 'two');
    await untilCount(transcript, '1 of 2');
    element.textTracks[0].addCue(new VTTCue(0.5, 0.6, 'Two before'));
    await untilCount(transcript, '2 of 3');
    expect((await window.axe.run(transcript, { preload: false })).violations.map(({ id }) => id)).to.eql([]);
    transcript.removeAttribute('search');
    await until(() => !part(transcript, 'search') && !textsOf(transcript, 'match').length);
  });
});
