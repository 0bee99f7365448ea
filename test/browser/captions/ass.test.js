import { expect } from '@open-wc/testing';
import { placeOfCue, track, untilShown, withTrack } from '../../support/captions.js';
import { loaded, once, seekTo } from '../../support/harness.js';

const EVENTS = '[Events]\nFormat: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text';
const line = (text, style = 'Default', name = '') =>
  `Dialogue: 0,0:00:00.50,0:00:02.00,${style},${name},0,0,0,,${text}`;
const script = (...parts) => ['[Script Info]\nPlayResX: 1000\nPlayResY: 500\n', ...parts].join('\n');

describe('a <track> in ASS or SSA', () => {
  it('keeps the text as it is written, with its italics', async () => {
    const styles = '[V4+ Styles]\nFormat: Name, Fontname, Bold, Italic, Alignment\nStyle: Thought,Arial,0,-1,2\n';
    const lines = [
      line('{\\i1}One{\\i0},\\Ntwo'),
      'Comment: 0,0:00:00.50,0:00:02.00,Default,,0,0,0,,Not for the screen',
      line('1,000 < 100% & <b>{a note}', 'Default', 'A>B'),
      line('Dream {\\i0\\blur2\\b1}real{\\r} dream', 'Thought'),
      line('{\\p1}m 0 0 l 100 0 100 100{\\p0}'),
    ];
    const [element, log] = await withTrack(track(script(styles, EVENTS, ...lines).replaceAll('\n', '\r\n')));
    const cues = [...element.textTracks[0].cues];
    expect([log, cues[0].startTime, cues[0].endTime]).to.eql([[], 0.5, 2]);
    expect(cues.map(({ text }) => text)).to.eql([
      '<i>One</i>,\ntwo',
      '1,000 &lt; 100% &amp; &lt;b>',
      '<i>Dream </i><b>real</b><i> dream</i>',
    ]);
  });

  for (const [name, section, topRight, topLeft] of [
    ['ASS', 'V4+ Styles', 9, '\\an7'],
    ['SSA', 'V4 Styles', 7, '\\a5'],
  ]) {
    it(`places plain cues by their style and their tags, in ${name}`, async () => {
      const styles = `[${section}]\nFormat: Name, Fontname, Alignment\nStyle: Sign,Arial,${topRight}\n`;
      const lines = [line('A', 'Sign'), line(`{${topLeft}}B`), line('{\\pos(200,400)}C')];
      const [element] = await withTrack(track(script(styles, EVENTS, ...lines)), 'clip.mp4', 'width="500"');
      element.preferences = { captionPlain: true };
      await seekTo(element, 1000);
      await untilShown(element, ['A', 'B', 'C']);
      expect(['A', 'B', 'C'].map((text) => placeOfCue(element, text))).to.eql(['top right', 'top left', 'bottom left']);
    });
  }

  it('warns of a script whose dialogue cannot be read', async () => {
    const element = await loaded('clip.mp4');
    element.insertAdjacentHTML('beforeend', track(script(EVENTS, 'Dialogue: 0,soon,later,,,0,0,0,,Text')));
    expect((await once(element, 'media-warning')).message).to.include('has no dialogue that could be read');
  });
});
