import { expect, fixture } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import 'axe-core/axe.min.js';
import '../../../dist/controls.js';
import { long, textOf } from '../../support/controls.js';
import {
  engine,
  frameOnScreen,
  keepBusy,
  loaded,
  media,
  MediaMarkerEvent,
  next,
  once,
  part,
  playPast,
  record,
  seekTo,
  until,
} from '../../support/harness.js';
import { click, focused, hover, pointIn, press } from '../../support/input.js';

afterEach(() => resetMouse());

function heard(element) {
  const log = [];
  element.addEventListener('media-marker', ({ marker, cause }) => log.push(`${marker.id} ${cause}`));
  return log;
}

const buttonsOf = (element) => [...part(element, 'marker').parentNode.querySelectorAll('[part=marker]')];

describe('markers', () => {
  it('fire once each and in order, also when they are close together at 16×', async () => {
    const element = await long();
    const times = [0, 3000, 3001, 3001, 3002, 3050, 5000, 9000, 90_000];
    element.markers = times.map((time, id) => ({ time, id, pause: id === 2 }));
    const log = heard(element);
    element.playbackRate = 16;
    await element.load();
    await Promise.all([next(element, 'media-pause'), element.play()]);
    expect([log, element.tell()]).to.eql([['0 reached', '1 reached', '2 reached', '3 reached'], 3001]);
    await playPast(element, 9500);
    element.seek(200, 'end');
    await next(element, 'media-finished');
    expect(log).to.eql(times.map((_, id) => `${id} reached`));
  });

  it('are caught up with after the timers have slept, as in a background tab', async () => {
    const element = await long();
    element.markers = [
      { time: 300, id: 'a' },
      { time: 500, id: 'b', pause: true },
      { time: 600, id: 'c' },
    ];
    await element.load();
    const log = heard(element);
    await playPast(element, 0);
    const paused = next(element, 'media-pause');
    keepBusy(900);
    if (element.isPlaying()) await paused;
    expect([log, element.tell()]).to.eql([['a reached', 'b reached'], 500]);
  });

  it('do not fire for a seek over them, or when they are added behind the position, and last across loads', async () => {
    const element = await long();
    const markers = [{ time: 1000, id: 'a' }];
    element.markers = markers;
    await element.load();
    const log = heard(element);
    await seekTo(element, 2000);
    await playPast(element, 2200);
    element.markers = [...markers, { time: 2100, id: 'b' }];
    await playPast(element, 2600);
    expect(log).to.eql([]);
    await element.load(media('clip.mp4'));
    void element.play();
    const event = await next(element, 'media-marker');
    expect([event instanceof MediaMarkerEvent, event.marker === markers[0]]).to.eql([true, true]);
  });

  it('that make no sense are skipped with one warning', async () => {
    const element = await long();
    const log = record(element);
    element.markers = [null, 7, { time: -1 }, { time: NaN }, { time: '5' }, { time: 9, end: 3 }, { time: 100 }];
    expect((await once(element, 'media-warning')).message).to.match(/^6 of the markers are skipped/);
    await element.load();
    await until(() => part(element, 'marker'));
    expect([buttonsOf(element).length, log]).to.eql([1, ['warning:markers', 'loaded']]);
  });

  it('may last to the end, and do without a label that is no text', async () => {
    const element = await long();
    const labels = [7, {}, Symbol('quiz'), Object.create(null)];
    element.markers = [...labels.map((label) => ({ time: 1000, label })), { time: 60_000, end: Infinity }];
    await until(() => part(element, 'marker'));
    const buttons = buttonsOf(element);
    expect(buttons.map(({ ariaLabel }) => ariaLabel)).to.eql(['7, 0:01', '0:01', '0:01', '0:01', '1:00–1:30']);
    buttons[1].focus();
    await until(() => part(element, 'marker-label')?.textContent === '0:01');
  });

  it('are buttons on the timeline, with their labels as text', async () => {
    const element = await long();
    element.markers = [
      { time: 45_000, label: '<b>Quiz</b>', id: 'a', pause: true },
      { time: 60_000, end: 90_000 },
    ];
    await until(() => part(element, 'marker'));
    const [point, range] = buttonsOf(element);
    expect([point.ariaLabel, range.ariaLabel]).to.eql(['<b>Quiz</b>, 0:45', '1:00–1:30']);
    expect(pointIn(point)[0]).to.be.closeTo(pointIn(part(element, 'track'))[0], 1);
    expect(range.offsetWidth).to.be.closeTo(part(element, 'track').offsetWidth / 3, 1);
    await hover(point);
    expect(await textOf(element, 'marker-label')).to.equal('<b>Quiz</b>');
    expect((await window.axe.run(element, { preload: false })).violations.map(({ id }) => id)).to.eql([]);
    const log = heard(element);
    await element.play();
    await click(point);
    expect([log, element.tell(), element.state]).to.eql([['a chosen'], 45_000, 'paused']);
    await playPast(element, 45_100);
    expect(log).to.eql(['a chosen']);
  });

  it('leave Space to playback after a click', async () => {
    const element = await long();
    element.markers = [{ time: 45_000 }];
    await until(() => part(element, 'marker'));
    await click(part(element, 'marker'));
    await press(' ');
    expect(element.paused).to.equal(false);
  });

  it('are one tab stop, however many, and are not drawn again in playback', async () => {
    const element = await long('id="film"');
    element.markers = Array.from({ length: 1000 }, (_, id) => ({ time: id * 90, id }));
    const timeline = await fixture('<media-ctrl-timeline for="film"></media-ctrl-timeline>');
    await until(() => part(timeline, 'marker'));
    const buttons = buttonsOf(timeline);
    expect([buttons.length, buttons.filter(({ tabIndex }) => tabIndex === 0).length]).to.eql([1000, 1]);
    const log = heard(element);
    timeline.focus();
    await press('Tab', 'ArrowRight', 'ArrowRight', 'Enter');
    expect([focused() === buttons[2], log, element.tell()]).to.eql([true, ['2 chosen'], 180]);
    await playPast(element, 1300);
    expect(buttons[0].isConnected).to.equal(true);
  });

  it('share buttons where thousands overlap, and the keys still reach each', async () => {
    const element = await long('id="film"');
    const crowd = Array.from({ length: 5000 }, (_, id) => ({ time: id * 2, id }));
    const ranges = [30_002, 60_000, 31_000].map((end) => ({ time: 30_001, end }));
    element.markers = [...crowd, ...ranges, { time: 80_000, label: 'Alone' }];
    const timeline = await fixture('<media-ctrl-timeline for="film"></media-ctrl-timeline>');
    await until(() => part(timeline, 'marker'));
    const drawn = buttonsOf(timeline).map(({ ariaLabel }) => ariaLabel);
    expect(drawn.length).to.be.within(50, 60);
    expect(drawn.slice(-2)).to.eql(['0:30–1:00', 'Alone, 1:20']);
    const log = heard(element);
    timeline.focus();
    await press('Tab', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowLeft', 'Enter');
    const buttons = buttonsOf(timeline);
    expect([log, buttons.length, buttons.indexOf(focused())]).to.eql([['2 chosen'], drawn.length + 1, 1]);
    await press('End', 'ArrowLeft');
    expect(buttonsOf(timeline).filter(({ tabIndex }) => tabIndex === 0)).to.eql([focused()]);
    expect(focused().ariaLabel).to.equal('0:30–0:31');
  });
});

it('a loop begins again at its out point, which it does not pass', async () => {
  const element = await loaded('clip.mp4', 'loop start-position="400" stop-position="800"');
  const stops = [];
  element.addEventListener('media-stop', () => stops.push(element.tell()));
  element.addEventListener('media-seek', () => stops.push('seek'));
  await element.play();
  while (stops.length < 3) await next(element, 'media-stop');
  expect([stops, element.state]).to.eql([[800, 800, 800], 'playing']);
});

it('a loop turns when its last frame is on screen', async function () {
  // In WebKitGTK a bare <video> goes on to the next frame when it pauses.
  if (engine === 'webkit') this.skip();
  const element = await loaded('clip.mp4', 'loop start-position="560" stop-position="800"');
  const turns = [];
  element.addEventListener('media-stop', () => turns.push(frameOnScreen(element)));
  await element.play();
  while (turns.length < 5) await next(element, 'media-stop');
  // A busy machine may drop a frame, or run a timer late.
  expect(turns.sort()[2], `${turns}`).to.equal(19);
});
