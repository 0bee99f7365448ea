import { expect } from '@open-wc/testing';
import { track, withTrack } from '../../support/captions.js';
import { isWithin } from '../../support/controls.js';
import { loaded, media, newTag, nextFrame, part, requestsFor, until } from '../../support/harness.js';

const vtt = (style, text, id = '') => track(`WEBVTT\n\nSTYLE\n${style}\n\n${id}\n00:00.000 --> 00:02.000\n${text}`);

function styleOf(element, text) {
  const cue = part(element, 'cue');
  return getComputedStyle(
    [cue, ...cue.querySelectorAll('*')].findLast(({ textContent }) => textContent.includes(text)),
  );
}

describe('the colours of a cue', () => {
  it('follow WebVTT’s classes and STYLE blocks', async () => {
    const style =
      '::cue(v[voice="Host"]) { color: cyan } ::cue(.loud) { font-weight: bold } ::cue(#one) { color: lime }';
    const [element] = await withTrack(vtt(style, '<v Host>Hi</v> <c.magenta.bg_black.loud>there</c> all', 'one'));
    const { color, backgroundColor, fontWeight } = styleOf(element, 'there');
    expect([styleOf(element, 'Hi').color, styleOf(element, 'all').color]).to.eql([
      'rgb(0, 255, 255)',
      'rgb(0, 255, 0)',
    ]);
    expect([color, backgroundColor, fontWeight]).to.eql(['rgb(255, 0, 255)', 'rgb(0, 0, 0)', '700']);
  });

  it('follow SRT’s font tags', async () => {
    const text = '<font color="#FF8000">a</font><font color=yellow face="Arial">b</font><font size="9">c</font>';
    const [element] = await withTrack(track(`00:00:00,000 --> 00:00:02,000\n${text}`));
    expect([...'abc'].map((letter) => styleOf(element, letter).color)).to.eql([
      'rgb(255, 128, 0)',
      'rgb(255, 255, 0)',
      'rgb(255, 255, 255)',
    ]);
  });

  it('reach nothing outside the cue, not another file’s, and fetch nothing', async () => {
    const tag = newTag();
    const url = media('still.png', { tag });
    const style = `@import url(${url});
      * { opacity: 0.5 } ::cue(*), :host, .frame, ::cue ~ * { opacity: 0.5; position: fixed; & ~ * { opacity: 0.5 } }
      ::cue { color: red; background: url(${url}); --image: url(${url}); cursor: url(${url}), auto }
      ::cue(c) { background-image: image-set("${url}" 1x) } ::cue(b) { background-image: var(--none, \\75rl(${url})) }`;
    const [element] = await withTrack(vtt(style, '<c.stack>a</c><b>b</b>'));
    const cue = part(element, 'cue');
    const all = [element, ...element.shadowRoot.querySelectorAll('*')];
    expect(all.filter((each) => !cue.contains(each) && getComputedStyle(each).opacity === '0.5').length).to.equal(0);
    const inside = [cue, ...cue.children].map((each) => getComputedStyle(each));
    expect(inside.map(({ position, backgroundImage }) => `${position} ${backgroundImage}`)).to.eql(
      Array(3).fill('static none'),
    );
    expect([inside[0].color, await requestsFor(tag)]).to.eql(['rgb(255, 0, 0)', []]);

    element.innerHTML = track('WEBVTT\n\n00:00.000 --> 00:02.000\nPlain');
    await until(() => part(element, 'cue')?.textContent === 'Plain');
    expect(styleOf(element, 'Plain').color).to.equal('rgb(255, 255, 255)');
  });
});

describe('a cue', () => {
  const LINES = 'It was a long way down to the harbour,\nand the last boat had left an hour before.';
  const withCue = (attributes) => loaded('long.mp4', attributes, track(`WEBVTT\n\n00:00.000 --> 00:09.000\n${LINES}`));

  it('fits at 200% above an overlay bar, also when the player shrinks', async () => {
    const element = await withCue('controls="overlay" width="390" style="--media-ctrl-button-size: 52px"');
    element.preferences = { captionSize: 2 };
    await until(() => part(element, 'cue'));
    expect(isWithin(part(element, 'cue'), part(element, 'captions'))).to.equal(true);
    element.width = 260;
    for (let frame = 0; frame < 2; frame++) await nextFrame();
    const [cue, area] = ['cue', 'captions'].map((name) => part(element, name));
    expect(isWithin(cue, area), JSON.stringify([cue, area].map((each) => each.getBoundingClientRect()))).to.equal(true);
  });

  it('is not covered by the large play button, which stays where there is room', async () => {
    for (const [width, hasButton] of [
      [320, false],
      [780, true],
    ]) {
      const element = await withCue(`controls="overlay" width="${width}"`);
      await until(() => part(element, 'cue'));
      expect(!!part(element, 'big-play-button')).to.equal(hasButton);
    }
  });
});
