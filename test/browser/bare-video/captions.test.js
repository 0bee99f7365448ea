import { expect, fixture } from '@open-wc/testing';
import { shownText, untilShown, urlOf } from '../../support/captions.js';
import { loaded, media, newTag, once, player } from '../../support/harness.js';

const TIMING = '00:00.000 --> 00:01.000';
const vtt = (...blocks) => `WEBVTT\n\n${blocks.join('\n\n')}\n`;
const bytes = (...parts) => new Blob(parts.map((part) => (Array.isArray(part) ? Uint8Array.from(part) : part)));
const POLISH = vtt(...Array(60).fill(`${TIMING}\nDzień dobry, zażółć gęślą jaźń`));

/** What a page sees of a file in a `<track>` of this host. */
async function read(host, src) {
  const element = Object.assign(document.createElement('track'), { src, kind: 'captions' });
  host.append(element);
  element.track.mode = 'hidden';
  const { type } = await Promise.race([once(element, 'load'), once(element, 'error')]);
  const cues = [...element.track.cues].map(({ id, startTime, endTime, text }) => [id, startTime, endTime, text]);
  return { type, readyState: element.readyState, cues };
}

async function expectNoWorse(src) {
  const bare = await read(await fixture('<video></video>'), src);
  const ours = await read(await player(), src);
  // Where the browser finds no text, the player may do better.
  if (bare.cues.some((cue) => cue.at(-1))) expect(ours).to.eql(bare);
  else if (bare.type === 'load') expect(ours.type).to.equal('load');
  else expect(ours.readyState).to.equal(ours.type === 'load' ? HTMLTrackElement.LOADED : HTMLTrackElement.ERROR);
}

describe('captions are no worse than on a bare <video>', () => {
  const FILES = {
    'one bad byte': bytes(POLISH, `\n${TIMING}\ncaf`, [0xe9], '\n'),
    'a bad byte after a byte-order mark': bytes('\ufeff', POLISH, `\n${TIMING}\n`, [0xff], '\n'),
    'a file cut within a character': bytes(POLISH, `\n${TIMING}\nza`, [0xc5]),
    'a replacement character, and accents that are not composed': vtt(`${TIMING}\ne\u0301 \ufffd`),
    'no cues': 'WEBVTT',
    'no bytes': '',
    'no signature': `${TIMING}\nText`,
    'a title and headers': `WEBVTT - Talk\nKind: captions\nLanguage: en\n\n${TIMING}\nText`,
    'a cue right after the signature': `WEBVTT\n${TIMING}\nOne\n\n${TIMING}\nTwo`,
    'mixed line endings': `WEBVTT\r\r${TIMING}\r\nOne\rtwo\n\r\n${TIMING}\nThree`,
    'two files joined': vtt(`${TIMING}\nOne`) + `\n\ufeff${vtt(`${TIMING}\nTwo`)}`,
    'cues out of order, twice, and of no length': vtt(
      '00:05.000 --> 00:06.000\nLate',
      `${TIMING}\nTwice`,
      `${TIMING}\nTwice`,
      '00:02.000 --> 00:02.000\nNever',
    ),
    'hundreds of hours': vtt('100:00:00.000 --> 1000:00:00.001\nText'),
    'an empty cue': vtt(TIMING, `${TIMING}\nText`),
    'text that looks like a number, a comment or a script': vtt(
      `${TIMING}\n42`,
      `${TIMING}\nNOTE this`,
      `${TIMING}\n[Events]\nDialogue: 0`,
    ),
    'ids that look like other things': vtt(`00:00.000\n${TIMING}\nOne`, `NOTES\n${TIMING}\nTwo`),
    'spaces that are not ASCII': vtt(`${TIMING}\n\u3000One\n\u00a0\nTwo\u2028three`),
    'broken markup': vtt(`${TIMING}\n<b><i>One</b> &nbsp &lt <c.a <00:00.500>two`),
  };
  for (const [name, content] of Object.entries(FILES)) it(`for ${name}`, () => expectNoWorse(urlOf(content)));

  const SERVERS = {
    'calls the file HTML': { type: 'text/html' },
    'names another encoding': { type: 'text/vtt; charset=utf-16' },
    redirects: { redirect: 'same', tag: newTag() },
    refuses: { status: 404 },
  };
  for (const [name, faults] of Object.entries(SERVERS)) {
    it(`from a server that ${name}`, () => expectNoWorse(media('placed.vtt', faults)));
  }

  it('for a cue that began long before the target of a seek, and many cues ago', async () => {
    const short = Array.from({ length: 50 }, (_, at) => `00:${at + 10}.000 --> 00:${at + 10}.500\nShort`);
    const src = urlOf(vtt('00:01.000 --> 01:20.000\nLong', ...short));
    const element = await loaded('long.mp4', '', `<track default src="${src}">`);
    element.currentTime = 75;
    await untilShown(element, ['Long']);
    element.currentTime = 85;
    await once(element, 'seeked');
    expect(shownText(element)).to.eql([]);
  });
});
