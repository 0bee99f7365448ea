import { expect } from '@open-wc/testing';
import { shownText, track, untilShown } from '../../support/captions.js';
import { chooseInMenu } from '../../support/controls.js';
import { openPage } from '../../support/frame-page.js';
import { fileOf, loaded, media, nextFrame, onOtherOrigin, player, seekTo, until } from '../../support/harness.js';
import { drawn, layerOf, rectIn, turnOn, untilColours, untilDrawn, warningsOf } from '../../support/layers.js';

const line = (text, end = '0:00:05.00') => `Dialogue: 0,0:00:01.00,${end},Default,,0,0,0,,${text}`;
const SQUARE = 'm 0 0 l 40 0 40 40 0 40';
const font = new Uint8Array(await (await fileOf('square.ttf')).arrayBuffer());
const bits = [...font].map((byte) => byte.toString(2).padStart(8, '0')).join('');
const encodedFont = bits.replace(/.{1,6}/g, (six) => String.fromCharCode(33 + parseInt(six.padEnd(6, '0'), 2)));

/** Its A is a square of 40 by 40 that is yellow, or red until it is sung. */
const script = (lines, width = 320) => `[Script Info]
PlayResX: ${width}
PlayResY: 180
[V4+ Styles]
Format: Name, Fontname, Fontsize, PrimaryColour, SecondaryColour, Outline, Shadow, Alignment, MarginL, MarginR, MarginV
Style: Default,Test Square,40,&H0000FFFF,&H000000FF,0,0,7,10,10,10
[Fonts]
fontname: square_0.ttf
${encodedFont.replace(/.{80}/g, '$&\n')}
[Events]
${lines.join('\n')}`;

const ownFonts = () => [...document.fonts].filter(({ family }) => family.includes('media-ctrl'));

async function showing(text, file = 'styled.mkv', attributes = 'start-position="2000"') {
  const element = await loaded(file, `width="320" ${attributes}`);
  const warnings = warningsOf(element);
  element.insertAdjacentHTML('beforeend', track(text, 'default label="Own"'));
  await until(() => drawn(element).length);
  return [element, warnings];
}

describe('ASS with its look', () => {
  for (const backend of ['', 'remux']) {
    it(`comes from Matroska with its font, follows seeks and leaves nothing behind, on ${backend || 'the first backend'}`, async () => {
      const element = await loaded('styled.mkv', `width="320" start-position="82000" backend="${backend}"`);
      const warnings = warningsOf(element);
      expect(layerOf(element)).to.equal(null);
      const { cues } = await turnOn(element, 'ASS');
      await until(() => drawn(element).length === 2 && ownFonts().length);
      // The box began 81 s before. Only the attached font fills the corners of its letter.
      const points = [[12, 12], [48, 12], [53, 12], [203, 63], [277, 97], [283, 97]]; // prettier-ignore
      await untilColours(element, points, ['green', 'green', 'video', 'magenta', 'magenta', 'video']);
      await seekTo(element, 2000);
      await until(() => cues.length === 2);
      await untilColours(element, [[12, 12], [203, 63]], ['yellow', 'magenta']); // prettier-ignore
      expect([[...cues].map(({ text }) => text), shownText(element)]).to.eql([['A', 'A'], []]);
      expect(layerOf(element).hasAttribute('data-inline-only')).to.equal(true);
      await seekTo(element, 5000);
      await untilDrawn(element, 1);

      await element.load(media('clip.mp4'));
      expect([layerOf(element), ownFonts(), warnings]).to.eql([null, [], []]);
    });
  }

  it('lies on the video, whatever the shapes of the player and the script', async () => {
    const [element] = await showing(script([line(`{\\p1\\pos(80,90)}${SQUARE}`), line('{\\an3}A')], 160));
    await until(() => ownFonts().length);
    const rects = () =>
      [...layerOf(element).querySelectorAll('[data-drawing], [data-text]')].map((each) => rectIn(element, each));
    expect(rects()).to.eql([[160, 90, 80, 40], [260, 130, 40, 40]]); // prettier-ignore
    await untilColours(element, [[163, 93], [237, 127]], ['yellow', 'yellow']); // prettier-ignore
    element.style.cssText = 'width: 640px; height: 400px';
    await until(() => layerOf(element).offsetWidth === 640);
    expect(rects()).to.eql([[320, 200, 160, 80], [520, 280, 80, 80]]); // prettier-ignore
  });

  it('wraps dialogue between words, and not only where its style changes', async () => {
    const [element] = await showing(script([line('A A {\\c&H0000FF&}A A A')]));
    await until(() => ownFonts().length);
    const rows = [...layerOf(element).querySelectorAll('[data-text]')].map((each) => rectIn(element, each)[1]);
    expect(rows).to.have.length(5);
    expect(rows[2]).to.equal(rows[0]);
  });

  it('colours karaoke as it is sung, also after a pause and on the way back', async () => {
    const [element] = await showing(script([line('{\\k50}A{\\k100}{\\kf100}A{\\k50}A')]));
    await until(() => ownFonts().length);
    const points = [30, 60, 80, 110].map((x) => [x, 30]);
    await seekTo(element, 3600);
    await untilColours(element, points, ['yellow', 'yellow', 'yellow', 'yellow']);
    await seekTo(element, 3000);
    await untilColours(element, points, ['yellow', 'yellow', 'red', 'red']);
    await seekTo(element, 2400);
    await untilColours(element, points, ['yellow', 'red', 'red', 'red']);
  });

  it('moves with steps, playback and reverse play, and rests while paused', async () => {
    const [element] = await showing(script([line(`{\\p1\\move(0,0,200,0)}${SQUARE}`)]));
    const left = () => rectIn(element, drawn(element)[0])[0];
    expect(left()).to.be.closeTo(50, 1);
    await element.step();
    const isInStep = () => !element.seeking && Math.abs(left() - (element.currentTime - 1) * 50) <= 1;
    await until(() => left() >= 60 && isInStep());
    await element.play();
    const seen = new Set();
    await until(() => seen.add(left()) && left() > 90);
    // More often than `timeupdate` fires.
    expect(seen.size).to.be.above(5);
    element.shuttle(-1);
    await until(() => left() < 70);
    element.pause();
    await until(isInStep);

    await nextFrame();
    const { requestAnimationFrame } = window;
    let requests = 0;
    window.requestAnimationFrame = (run) => (requests++, requestAnimationFrame(run));
    for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
    window.requestAnimationFrame = requestAnimationFrame;
    const states = layerOf(element)
      .getAnimations({ subtree: true })
      .map(({ playState }) => playState);
    expect([requests, states]).to.eql([0, ['paused']]);
  });

  it('shows over an animated image, and gives way to plain cues and back', async () => {
    const [element] = await showing(script([line('A')]), 'clip.gif', 'start-position="1200"');
    element.textTracks[0].addCue(new VTTCue(0, 9, 'Of the page'));
    await untilShown(element, ['Of the page']);
    element.preferences = { captionPlain: true };
    await untilShown(element, ['A', 'Of the page']);
    expect([layerOf(element), ownFonts()]).to.eql([null, []]);
    element.preferences = {};
    await untilDrawn(element, 1);
    element.querySelector('track').remove();
    await until(() => !layerOf(element));
  });

  it('follows the delay, and the choice of plain captions in the menu, which is remembered', async () => {
    const [element] = await showing(script([line('A')]), 'long.mp4', 'start-position="2000" controls remember="ass"');
    element.captionDelay = 1500;
    await untilDrawn(element, 0);
    element.captionDelay = 1000;
    await untilDrawn(element, 1);
    await chooseInMenu(element, 'Caption style', 'Styled subtitles', 'Plain');
    await untilShown(element, ['A']);
    const { preferences } = await player('remember="ass"');
    localStorage.removeItem('media-ctrl:1:ass');
    expect(preferences.captionPlain).to.equal(true);
  });

  it('keeps markup as text, and lets no font name out of its string', async () => {
    const image = media('still.png');
    const names = [`x";background:url('${image}');content:"`, 'x\f;position:fixed;"'];
    const lines = [...names.map((name) => line(`{\\fn${name}}B`)), line(`<img src="${image}">`)];
    const [element] = await showing(script(lines));
    const spans = [...layerOf(element).querySelectorAll('[data-text]')];
    expect(spans.map(({ textContent }) => textContent)).to.eql(['B', 'B', `<img src="${image}">`]);
    const properties = spans.flatMap(({ style }) => [...style].filter((name) => !name.startsWith('--')));
    expect(properties).to.eql(Array(3).fill('font-family'));
  });

  it('warns of damaged lines, a damaged font and too much at once, and draws the rest', async () => {
    const lines = [line('A'), line('A'.repeat(2 ** 17)), line('{\\fad(-5,0)}A'), line('A\\N'.repeat(1000))];
    const damaged = script(lines).replace(/(?<=square_0.ttf\n.{80})[^]*(?=\n\[Events)/, '');
    const [element, warnings] = await showing(damaged);
    await until(() => warnings.length === 4);
    expect(warnings.map((warning) => warning.replace('captions: The track "Own" has ', '')).sort()).to.eql([
      'a damaged font.',
      'a line with invalid tags, which is left out.',
      'dialogue that cannot be read on line 12. Those cues are left out.',
      'more than 1000 parts on screen at once. The others are left out.',
    ]);
    expect(drawn(element)).to.have.length(1);
  });

  it('needs nothing of a strict policy', async () => {
    const policy =
      "default-src 'self'; media-src 'self' blob:; require-trusted-types-for 'script'; trusted-types test lit-html";
    const page = await openPage({ policy });
    await page.run('media-ctrl');
    const element = page.add('media-ctrl', { src: media('styled.mkv'), startPosition: 2000 });
    await turnOn(element, 'ASS');
    await until(() => drawn(element).length === 2 && page.window.document.fonts.size);
    const size = rectIn(element, layerOf(element).querySelector('[data-text]')).slice(2);
    expect([size, page.violations]).to.eql([[40, 40], []]);
    element.remove();
    await until(() => !page.window.document.fonts.size && !layerOf(element));
  });

  it('shows plain cues if its code does not load, here from another origin', async () => {
    const page = await openPage({ origin: onOtherOrigin });
    await page.run('media-ctrl');
    await page.fail('ass-layer');
    const element = page.add('media-ctrl', { src: media('styled.mkv'), startPosition: 2000 });
    const warnings = warningsOf(element);
    await turnOn(element, 'ASS');
    await until(() => warnings.length);
    expect([warnings[0].split('. ')[0], shownText(element)]).to.eql([
      'captions: The track "ASS (English)" shows as plain captions',
      ['A'],
    ]);
  });
});
