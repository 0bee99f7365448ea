import { expect } from '@open-wc/testing';
import { breakLog, breaks, clipOf } from '../../support/breaks.js';
import { MediaCtrlError, newTag, once, part, recordTypes, until } from '../../support/harness.js';
import { advance, loadedMock, loadMock, mock, mockGroup, playbackOf } from '../../support/mock.js';

const advert = (duration = 500, name = 'advert') => mock(name, { duration });
const broken = () => new MediaCtrlError('network', 'Broken', { finding: 'final' });
const at = (...times) => times.map((time) => ({ time, src: advert() }));

async function withBreaks(list, properties, source) {
  const player = await loadedMock({ extensions: [breaks(list)], ...properties }, source);
  return [player, breakLog(player)];
}

async function playFor(player, ms) {
  await player.play();
  await advance(ms);
}

describe('breaks()', () => {
  it('plays before, within and after the programme, which keeps its time and finishes once', async () => {
    const [player, log] = await withBreaks(at('end', 2000, 0), { markers: [{ time: 300 }, { time: 2300 }] });
    const events = recordTypes(player, 'media-loaded loadstart emptied durationchange media-pause waiting ended');
    const seen = [];
    const look = () => seen.push([player.tell(), player.length(), player.state, playbackOf(player).isPaused]);
    for (const type of ['media-breakstart', 'media-breakend']) player.addEventListener(type, look);
    await playFor(player, 6000);
    expect(log.join(' ')).to.equal(
      'start:0 end:ended marker:300 start:2000 end:ended marker:2300 start:end end:ended finished',
    );
    expect(seen).to.eql([0, 0, 2000, 2000, 4000, 4000].map((time) => [time, 4000, 'playing', true]));
    expect([events, player.played.length, player.played.start(0), player.played.end(0)]).to.eql([['ended'], 1, 0, 4]);
  });

  it('keeps the events of its media from the page, also in the capture phase', async () => {
    const [player] = await withBreaks(at(0));
    const heard = [];
    const listening = new AbortController();
    for (const type of ['media-play', 'media-stop', 'media-pause', 'media-finished'])
      addEventListener(type, () => heard.push(type), { capture: true, signal: listening.signal });
    await playFor(player, 1000);
    listening.abort();
    expect(heard).to.eql(['media-play']);
  });

  it('plays at normal speed with the viewer’s volume, and pauses', async () => {
    const [player, log] = await withBreaks([{ time: 0, src: advert(1000) }], { playbackRate: 2, volume: 0.5 });
    await playFor(player, 400);
    const clip = clipOf(player);
    expect([clip.tell(), clip.volume, clip.muted]).to.eql([400, 0.5, false]);
    Object.assign(player, { muted: true }).pause();
    await advance(9000);
    expect([clip.tell(), clip.muted, log]).to.eql([400, true, ['start:0']]);
    await playFor(player, 700);
    expect([player.tell(), player.playbackRate, clipOf(player)]).to.eql([200, 2, null]);
  });

  it('follows a pause from the browser’s own controls, and refuses a seek from them', async () => {
    const [player] = await withBreaks(at(0));
    await playFor(player, 100);
    const { report } = playbackOf(clipOf(player));
    report.toggled(false);
    report.moved(0.45);
    await advance(100);
    expect([player.state, clipOf(player).tell()]).to.eql(['paused', 100]);
  });

  it('shows the remaining time, and a skip button from skipAfter on', async () => {
    const [player, log] = await withBreaks([{ time: 0, src: advert(65_000), skipAfter: 2000 }]);
    const texts = () => ['break-label', 'break-skip'].map((name) => part(player, name)?.textContent);
    expect(texts()).to.eql([undefined, undefined]);
    await playFor(player, 1000);
    part(player, 'break-skip').click();
    expect([texts(), log]).to.eql([['Break: 1:04 left', 'Skip in 0:01'], ['start:0']]);
    player.lang = 'de';
    await until(() => texts()[0] === 'Unterbrechung: noch 1:04');
    player.labels = { skipBreak: 'Weiter' };
    await advance(1000);
    expect(texts()[1]).to.equal('Weiter');
    part(player, 'break-skip').click();
    await advance(100);
    expect([texts(), log, player.tell()]).to.eql([[undefined, undefined], ['start:0', 'end:skipped'], 100]);
  });

  it('leaves the thumb of the timeline where the programme stands', async () => {
    const [player] = await withBreaks(at(0), { controls: true });
    const bar = player.shadowRoot.querySelector('media-player-controls').shadowRoot;
    const states = () => [
      ...new Set(
        bar
          .querySelector('.progress')
          ?.getAnimations()
          .map(({ playState }) => playState),
      ),
    ];
    await until(() => states().length);
    await playFor(player, 100);
    expect([player.held, states()]).to.eql([true, ['paused']]);
    await advance(420);
    expect([player.held, states()]).to.eql([false, ['running']]);
  });

  it('is not skipped by a seek, a step, the shuttle, or a stop and a play', async () => {
    const [player, log] = await withBreaks([{ time: 0, src: advert(3000) }]);
    await playFor(player, 100);
    player.seek(2000);
    await player.step(5);
    await player.shuttle(8);
    await advance(500);
    expect([player.tell(), log, part(player, 'break-skip')]).to.eql([0, ['start:0'], null]);
    player.stop();
    await playFor(player, 100);
    expect([player.tell(), clipOf(player).tell(), log]).to.eql([0, 100, ['start:0', 'end:interrupted', 'start:0']]);
  });

  it('plays each once for each load, also in a loop', async () => {
    const [player, log] = await withBreaks(at(0, 1000, 'end'), { loop: true });
    await playFor(player, 15_000);
    expect(log.splice(0).join(' ')).to.equal('start:0 end:ended start:1000 end:ended start:end end:ended');
    await loadMock(player, mock('next'));
    await playFor(player, 1700);
    expect(log).to.eql(['start:0', 'end:ended', 'start:1000']);
    await loadMock(player, mock('third'));
    expect([log.at(-1), clipOf(player)]).to.eql(['end:interrupted', null]);
  });

  it('does not play again after a failure of the programme and another try', async () => {
    const [player, log] = await withBreaks(at(0));
    await playFor(player, 1000);
    playbackOf(player).report.failed(broken());
    await advance(0);
    part(player, 'retry-button').click();
    await advance(500);
    expect([log, player.tell()]).to.eql([['start:0', 'end:ended', 'error'], 1000]);
  });

  it('plays the last of those that a seek passes, and goes on at the target', async () => {
    const [player, log] = await withBreaks(at(1000, 2000, 2000, 3900));
    await playFor(player, 100);
    player.seek(3000);
    await advance(1100);
    expect([log.join(' '), player.tell()]).to.eql(['start:2000 end:ended start:2000 end:ended', 3100]);
  });

  it('takes the seeks of a drag for one, and waits for playback', async () => {
    const [player, log] = await withBreaks(at(1000, 2000));
    for (const time of [1200, 2500, 1500]) player.seek(time);
    await advance(1000);
    expect(log).to.eql([]);
    await playFor(player, 600);
    expect([log, player.tell()]).to.eql([['start:1000', 'end:ended'], 1600]);
  });

  it('plays only the pre-roll of those behind a resumed place', async () => {
    const resumeStore = { get: () => ({ position: 2500, played: [[0, 2500]] }), set() {} };
    const [player, log] = await withBreaks(at(0, 1000, 2000, 3000), { resume: newTag(), resumeStore });
    await playFor(player, 600);
    expect([log, player.tell()]).to.eql([['start:0', 'end:ended'], 2600]);
    player.seek(900);
    await advance(2200);
    expect(log.slice(2)).to.eql(['start:3000']);
  });

  it('asks for a URL once, when the break is near, and leaves out a break that has none', async () => {
    const asked = [];
    const src = (url) => async () => (asked.push(Math.round(player.currentTime)), url);
    const list = [15_000, 30_000].map((time, index) => ({ time, src: src([advert()][index]) }));
    const [player, log] = await withBreaks(list, {}, mock('film', { duration: 31_000 }));
    await playFor(player, 32_000);
    expect([asked, log]).to.eql([
      [5, 20],
      ['start:15000', 'end:ended', 'finished'],
    ]);
  });

  it('plays several URLs as one break, without one that fails, and up to its playoutLimit', async () => {
    const src = [advert(), mock('broken', { fails: 1 }), advert(3000, 'second')];
    const [player, log] = await withBreaks([{ time: 0, src, playoutLimit: 1500, resumeOffset: 1000 }]);
    await playFor(player, 700);
    expect([clipOf(player).currentSrc, clipOf(player).tell()]).to.eql([src[2], 200]);
    expect(part(player, 'break-label').textContent).to.equal('Break: 0:01 left');
    // The limit is timed by the clip's own player, whose clock is the real one.
    await advance(1100);
    expect([log, Math.round(player.currentTime)]).to.eql([['start:0', 'warning:break', 'end:ended'], 1]);
  });

  it('adds up the resume offsets at one time, also of a skipped break and under locked-from="played"', async () => {
    const list = [{ skipAfter: 0 }, {}].map((more) => ({ ...at(1000)[0], resumeOffset: 'duration', ...more }));
    const [player, log] = await withBreaks(list, { lockedFrom: 'played' });
    await playFor(player, 1100);
    part(player, 'break-skip').click();
    await advance(600);
    expect([log.join(' '), player.tell()]).to.eql(['start:1000 end:skipped start:1000 end:ended', 2100]);
  });

  it('resumes no later than the stop position, and finishes there', async () => {
    const [player, log] = await withBreaks([{ ...at(1000)[0], resumeOffset: 2500 }, ...at('end')], {
      stopPosition: 2000,
    });
    await playFor(player, 2100);
    expect(log.join(' ')).to.equal('start:1000 end:ended start:end end:ended finished');
  });

  it('plays the break that a removal from the page has cut off, and not the pre-roll again', async () => {
    const [player, log] = await withBreaks(at(0, 1000));
    await playFor(player, 1700);
    player.remove();
    await once(player, 'emptied');
    await Promise.all([once(player, 'media-loaded'), document.body.append(player)]);
    await playFor(player, 100);
    expect(log.join(' ')).to.equal('start:0 end:ended start:1000 end:interrupted start:1000');
  });

  for (const [fault, src] of Object.entries({
    'does not load': mock('broken', { fails: 1 }),
    'has a src that throws': () => Promise.reject(new Error('No fill')),
  })) {
    it(`passes over one that ${fault}, with a warning`, async () => {
      const [player, log] = await withBreaks([{ time: 1000, src }]);
      await playFor(player, 1500);
      expect([log, Math.round(player.currentTime * 10)]).to.eql([['warning:break'], 15]);
    });
  }

  it('goes on with the programme when a break fails in its middle', async () => {
    const [player, log] = await withBreaks(at(0));
    await playFor(player, 100);
    playbackOf(clipOf(player)).report.failed(broken());
    await advance(300);
    expect([log, player.tell()]).to.eql([['start:0', 'end:failed', 'warning:break'], 300]);
  });

  it('takes turns with another list, and ends when it is taken away', async () => {
    const player = await loadedMock({ extensions: [breaks(at(0)), breaks(at(0))] });
    const log = breakLog(player);
    await playFor(player, 700);
    player.extensions = [];
    await advance(100);
    expect([log.join(' '), player.tell()]).to.eql(['start:0 end:ended start:0 end:interrupted', 100]);
    expect(player.shadowRoot.querySelector('media-ctrl')).to.equal(null);
  });

  it('goes before a lock at its time, and before the stop position', async () => {
    const [player, log] = await withBreaks(at(1000, 'end'), { lockedFrom: 1000, stopPosition: 2000 });
    await playFor(player, 2000);
    expect([log.splice(0), player.tell()]).to.eql([['start:1000', 'end:ended', 'locked'], 1000]);
    player.lockedFrom = null;
    await playFor(player, 2000);
    expect(log).to.eql(['start:end', 'end:ended', 'finished']);
  });

  it('has the rest of a group wait', async () => {
    const [a, b] = await mockGroup({ extensions: [breaks(at(1000))] }, {});
    await playFor(a, 1300);
    expect([a.tell(), b.tell()]).to.eql([1000, 1000]);
    await advance(1000);
    expect([a.tell() > 1700, b.tell()]).to.eql([true, a.tell()]);
  });

  it('refuses an entry that it cannot use', () => {
    expect(() => breaks([...at(0), { time: '5', src: 'a.mp4' }])).to.throw('Break 1 needs a time in ms, or "end".');
    expect(() => breaks([{ time: 5 }])).to.throw('Break 0 needs a src.');
    expect(() => breaks([{ ...at(0)[0], skipAfter: -1 }])).to.throw('skipAfter');
  });
});
