import { expect } from '@open-wc/testing';
import { urlOf } from '../../support/captions.js';
import { openPage } from '../../support/frame-page.js';
import { media, newTag, once, player, requestsFor } from '../../support/harness.js';

const FIELDS = 'id startTime endTime text vertical snapToLines line lineAlign position positionAlign size align';
const TIMING = '00:00.000 --> 00:01.000';
const vtt = (...blocks) => `WEBVTT\n\n${blocks.join('\n\n')}\n`;
const withSettings = (...settings) => vtt(...settings.map((each) => `${TIMING} ${each}\nText`));

async function cuesIn(host, src) {
  const element = Object.assign(host.ownerDocument.createElement('track'), { src });
  host.append(element);
  element.track.mode = 'hidden';
  await once(element, 'load');
  return [...element.track.cues].map((cue) => Object.fromEntries(FIELDS.split(' ').map((name) => [name, cue[name]])));
}

describe('WebVTT', () => {
  const FILES = {
    'common settings': withSettings('', 'line:-2 align:end', 'line:33% position:7% size:14%'),
    fractions: withSettings('position:12.5% size:62.5%', 'line:1.5', 'line:33.3%'),
    'settings with an alignment': withSettings('line:90%,end', 'position:10%,line-left', 'line:0,middle'),
    'settings that are wrong': withSettings('size:101%', 'position:-1%', 'align:middle', 'vertical:up', 'line:1%%'),
    'a setting given twice': withSettings('line:10% line:2', 'size:50% size:x'),
    'spaces around an id and a text': vtt(` one \n${TIMING}\n  Indented \n \nStill the cue`),
    'arrows out of place': vtt(`-->\n${TIMING}\nOne\nsee -->\n${TIMING}\nTwo`),
    'timings that are nearly right': vtt(`${TIMING}\nRight`, '00:00.00 --> 00:01.000\nA', '00:61.000 --> 01:02.000\nB'),
    'an end before the start': vtt('00:02.000 --> 00:01.000\nBackwards'),
    'a zero byte and a replacement character': vtt(`${TIMING}\n\0 é \ufffd`),
    'styles and regions': vtt('STYLE\n::cue { color: red }', 'REGION\nid:low', `${TIMING} region:low\nText`),
  };
  for (const [name, text] of Object.entries(FILES)) {
    it(`gives the cues that <video> gives for ${name}`, async () => {
      const src = urlOf(text);
      const wanted = await cuesIn(document.createElement('video'), src);
      expect(wanted).not.to.be.empty;
      expect(await cuesIn(await player(), src)).to.eql(wanted);
    });
  }

  it('keeps the settings of a file that the browser refuses', async () => {
    const text = vtt('00:00,000 --> 00:01,000 size:101% position:12.5% size:62.5% line:7.5% vertical:rl\nText');
    const [cue] = await cuesIn(await player(), urlOf(text));
    expect(cue).to.include({ position: 12.5, size: 62.5, line: 7.5, snapToLines: false, vertical: 'rl' });
  });

  it('names the line of a cue that the browser leaves out', async () => {
    const element = await player();
    const warned = once(element, 'media-warning');
    const cues = await cuesIn(element, urlOf(vtt(`${TIMING}\nKept`, '00:01,000 --> 00:02,000\nLost')));
    expect(cues.map(({ text }) => text)).to.eql(['Kept']);
    expect((await warned).message).to.contain('line 6');
  });

  it('asks once for a plain file', async () => {
    const tag = newTag();
    await cuesIn(await player(), media('subtitles.vtt', { tag }));
    expect(await requestsFor(tag)).to.have.length(1);
  });

  it('reaches the browser’s parser under a strict policy', async () => {
    const page = await openPage({ policy: "default-src 'self'" });
    await page.run('media-ctrl');
    const [cue] = await cuesIn(page.add('media-ctrl'), media('placed.vtt'));
    expect([cue.id, cue.size, page.violations]).to.eql(['sign ', 62.5, []]);
  });
});
