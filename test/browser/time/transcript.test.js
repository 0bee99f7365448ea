import { expect, fixture, fixtureCleanup } from '@open-wc/testing';
import 'axe-core/axe.min.js';
import '../../../dist/controls.js';
import { track } from '../../support/captions.js';
import { isWithin } from '../../support/controls.js';
import { loaded, next, nextFrame, once, part, seekTo, until } from '../../support/harness.js';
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
    await once(transcript, 'scroll');
    await seekTo(element, 36_005);
    await showsLine('Line 2000');
    expect(transcript.scrollTop).to.equal(500);
  });

  it('lays out only what is near in a long text, and still follows, takes the keys and marks the lock', async () => {
    const { element, transcript, lines } = await openLong('locked-from="70000"');
    await until(() => !lines[700].checkVisibility({ contentVisibilityAuto: true }));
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
