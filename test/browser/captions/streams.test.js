import { expect } from '@open-wc/testing';
import { placeOfCue, shownText, track, trackWith, untilShown, urlOf } from '../../support/captions.js';
import {
  MediaCtrlError,
  registerBackend,
  fileOf,
  frameOnScreen,
  loaded,
  media,
  newTag,
  next,
  once,
  playPast,
  player,
  record,
  seekTo,
  troubleIn,
  until,
} from '../../support/harness.js';

const ID3_SCHEME = 'https://aomedia.org/emsg/ID3';
const GERMAN = 'Bahnhof & Gleis';
const CLOSED_CAPTION = ['A <b> &', 'Top'];

const round = (seconds) => Math.round(seconds * 10) / 10;
const timesOf = ({ startTime, endTime }) => [round(startTime), round(endTime)];

async function cueIn(element, label, matches = () => true) {
  const { cues } = await trackWith(element, { label });
  await until(() => [...cues].some(matches));
  return [...cues].find(matches);
}

async function choose(element, description) {
  const chosen = await trackWith(element, description);
  for (const each of element.textTracks) if (each.mode === 'showing') each.mode = 'disabled';
  chosen.mode = 'showing';
  return chosen;
}

for (const file of ['text.m3u8', 'text.mpd']) {
  describe(`the text tracks of ${file}`, () => {
    it('are listed with their kinds, and the default one shows by itself, in its place', async () => {
      const element = await loaded(file);
      await untilShown(element, [GERMAN]);
      const listed = [...element.textTracks].filter(({ kind }) => kind !== 'metadata');
      expect(listed.map(({ kind, language, mode }) => `${kind} ${language} ${mode}`)).to.have.members([
        'captions en disabled',
        'subtitles de showing',
        'forced de disabled',
        'forced en disabled',
        'captions fr disabled',
      ]);
      const cue = await cueIn(element, 'Deutsch');
      expect(cue).to.include({ line: 0, snapToLines: true, position: 87.5, size: 62.5, align: 'end' });
      expect(cue.getCueAsHTML().querySelector('i').textContent).to.equal('Bahnhof');
      expect(placeOfCue(element, GERMAN)).to.equal('top right');

      await element.load(media('clip.mp4'));
      expect([element.textTracks.length, shownText(element)]).to.eql([0, []]);
    });

    it('show the forced track in the spoken language while no other is on', async () => {
      const element = await loaded(file);
      await untilShown(element, [GERMAN]);
      element.toggleCaptions();
      await untilShown(element, ['Sign']);
      const audio = element.getChoices('audio');
      audio.select(audio.options.find(({ id }) => id !== audio.selected).id);
      await untilShown(element, ['Schild']);
      element.toggleCaptions();
      await untilShown(element, [GERMAN]);
      expect((await trackWith(element, { label: 'Deutsch' })).cues).to.have.length(1);
    });

    for (const [faults, cause] of [
      [{ status: 404 }, /HTTP 404/],
      [{ status: 503 }, /HTTP 503/],
      [{ cut: 0.5 }, /connection failed/],
    ]) {
      it(`are only warned of at ${cause.source}, and others still show`, async () => {
        const element = await player('loop');
        const log = record(element);
        const warned = next(element, 'media-warning');
        await element.load(media(`~${new URLSearchParams({ ...faults, only: 'text-de.vtt' })}/${file}`));
        // Before playback, as each rewind would have Shaka begin its tries anew.
        expect((await warned).message)
          .to.include('"Deutsch"')
          .and.match(cause);
        await choose(element, { label: 'English' });
        await cueIn(element, 'English');
        await playPast(element, 100);
        expect([troubleIn(log), element.state]).to.eql([['warning:captions'], 'playing']);
      });
    }

    it('that cannot be read do not keep the stream from playing to its end', async () => {
      const element = await player();
      const warned = next(element, 'media-warning');
      const only = file === 'text.mpd' ? 'text-de.vtt' : 'text-de.m3u8';
      await element.load(media(`~file=noise&only=${only}/${file}`));
      expect((await warned).message).to.match(/"Deutsch".* is broken/);
      await element.play();
      await next(element, 'media-finished');
    });

    it('outlast a connection that is cut twice, with no warning', async () => {
      const element = await player();
      const log = record(element);
      await element.load(media(`~cut=0.5&times=2&only=text-de.vtt&tag=${newTag()}/${file}`));
      await untilShown(element, [GERMAN]);
      expect(troubleIn(log)).to.eql([]);
    });

    it('come back by themselves after a failure', async () => {
      const element = await player('loop');
      const tag = newTag();
      const warned = next(element, 'media-warning');
      await element.load(media(`~cut=0.5&only=text-de.vtt&tag=${tag}/${file}`));
      await warned;
      await fetch(`/media-mend/${tag}`);
      await element.play();
      expect((await cueIn(element, 'Deutsch')).text).to.include('Bahnhof');
    });

    it('leave the page’s own default track on', async () => {
      const element = await loaded(file, '', track('WEBVTT\n\n00:00.000 --> 00:02.000\nOurs'));
      await trackWith(element, { label: 'Signs' });
      await untilShown(element, ['Ours']);
      expect([...element.textTracks].filter(({ mode }) => mode === 'showing')).to.eql([element.textTracks[0]]);
    });

    it('follow caption-delay, also CEA-608', async () => {
      const element = await loaded(file, 'start-position="1000" caption-delay="1200"');
      await cueIn(element, 'Deutsch');
      expect(shownText(element)).to.eql([]);
      element.captionDelay = 900;
      await untilShown(element, [GERMAN]);
      const captions = await choose(element, { language: 'fr' });
      await until(() => captions.cues.length);
      await untilShown(element, []);
      element.captionDelay = 500;
      await untilShown(element, CLOSED_CAPTION);
    });

    it('show CEA-608 captions as text, each row in its place', async () => {
      const element = await loaded(file, 'start-position="1000"');
      const { cues } = await choose(element, { language: 'fr' });
      await untilShown(element, CLOSED_CAPTION);
      expect(CLOSED_CAPTION.map((text) => placeOfCue(element, text))).to.eql(['bottom left', 'top left']);
      expect([...cues].map(timesOf)).to.eql(CLOSED_CAPTION.map(() => [0.4, 1.8]));
    });

    it('give ID3 tags as hidden metadata, with their events', async () => {
      const element = await loaded(file);
      const cue = await cueIn(element, 'id3', ({ value }) => value.key === 'TIT2');
      expect([cue.value.data, cue.track.kind, cue.track.mode]).to.eql(['Song', 'metadata', 'hidden']);
      expect(timesOf(cue)).to.eql([0.5, 1]);
      element.seek(700);
      await once(cue, 'enter');
      expect([...cue.track.activeCues]).to.eql([cue]);
      expect(element.mediaElement.textTracks).to.have.length(0);
    });
  });
}

/** Eight seconds in English and French, with a segment of subtitles for each second. */
function countingStream() {
  const playlist = (entries) => urlOf(`#EXTM3U\n#EXT-X-TARGETDURATION:1\n${entries.join('\n')}\n#EXT-X-ENDLIST`);
  const seconds = [0, 1, 2, 3, 4, 5, 6, 7];
  const segment = new URL(media('hls-large-0.ts'), location.href);
  const picture = playlist(seconds.map((second) => `${second ? '#EXT-X-DISCONTINUITY\n' : ''}#EXTINF:1,\n${segment}`));
  const subtitles = (language, attributes = '') => {
    const header = 'WEBVTT\nX-TIMESTAMP-MAP=MPEGTS:126000,LOCAL:00:00:00.000';
    const text = (second) => `${header}\n\n00:0${second}.000 --> 00:0${second}.900\n${language} ${second}`;
    const address = playlist(seconds.map((second) => `#EXTINF:1,\n${urlOf(text(second))}`));
    return `#EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID="s",NAME="${language}",${attributes}URI="${address}"`;
  };
  const variant = `#EXT-X-STREAM-INF:BANDWIDTH=60000,SUBTITLES="s"\n${picture}`;
  return urlOf(['#EXTM3U', subtitles('en', 'DEFAULT=YES,'), subtitles('fr'), variant].join('\n'));
}

describe('HLS', () => {
  it('goes on beyond the first buffer with subtitles that were turned on after others were turned off', async () => {
    const element = await player('backend="hls"');
    element.backendConfig = { hls: { maxBufferLength: 1, maxMaxBufferLength: 1 } };
    await element.load(countingStream());
    await untilShown(element, ['en 0']);
    element.toggleCaptions();
    await untilShown(element, []);
    const { cues } = await choose(element, { label: 'fr' });
    await untilShown(element, ['fr 0']);
    const atFirst = cues.length;
    await playPast(element, 4000);
    // The rewind at the end is a seek, which has the engine fetch subtitles in any case.
    element.pause();
    await until(() => cues.length > 4);
    expect([atFirst <= 4, cues[4].text]).to.eql([true, 'fr 4']);
  });

  it('fetches the subtitles that a delay brings to the position', async () => {
    const header = 'WEBVTT\nX-TIMESTAMP-MAP=MPEGTS:126000,LOCAL:00:00:00.000';
    const segments = [0, 0.5, 1, 1.5].map((time) => {
      const cue = `00:0${time.toFixed(3)} --> 00:0${(time + 0.5).toFixed(3)}\nAt ${time}`;
      return `#EXTINF:0.5,\n${urlOf(`${header}\n\n${cue}`)}`;
    });
    const playlist = urlOf(['#EXTM3U', '#EXT-X-TARGETDURATION:1', ...segments, '#EXT-X-ENDLIST'].join('\n'));
    const address = urlOf(`#EXTM3U
#EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID="s",NAME="en",URI="${playlist}"
#EXT-X-STREAM-INF:BANDWIDTH=60000,SUBTITLES="s"
${new URL(media('hls-large.m3u8'), location.href)}`);
    const element = await loaded(address, 'backend="hls" start-position="1900" caption-delay="1700"');
    await choose(element, { label: 'en' });
    await untilShown(element, ['At 0']);
  });

  it('gives date ranges as metadata', async () => {
    const cue = await cueIn(await loaded('text.m3u8'), 'id3', ({ id }) => id === 'break');
    expect([cue.value, timesOf(cue)]).to.eql([{ key: 'X-NAME', data: 'Advert' }, [1, 1.5]]);
  });

  it('gives ID3 tags and date ranges the times of their frames, where B-frames delay those', async () => {
    const urlFor = (name) => new URL(media(name), location.href);
    const words = (...numbers) => numbers.flatMap((number) => [0, 0, number >> 8, number & 255]);
    const ascii = (text) => [...new TextEncoder().encode(text)];
    const tag = [...ascii('ID3\x04\0\0'), ...words(15), ...ascii('TIT2'), ...words(5), ...ascii('\0\0\x03Song')];
    // Frame 10 shows at 480 ms of the segment's own time.
    const emsg = [...ascii('emsg\x01\0\0\0'), ...words(1000, 0, 480, 200, 1), ...ascii(`${ID3_SCHEME}\0\0`), ...tag];
    const first = new Blob([Uint8Array.from([...words(emsg.length + 4), ...emsg]), await fileOf('reordered-0.m4s')]);
    const playlist = `#EXTM3U
#EXT-X-TARGETDURATION:1
#EXT-X-MAP:URI="${urlFor('reordered-init.mp4')}"
#EXT-X-PROGRAM-DATE-TIME:2020-01-01T00:00:00Z
#EXT-X-DATERANGE:ID="break",START-DATE="2020-01-01T00:00:00.400Z",DURATION=0.2,X-NAME="Advert"
#EXTINF:1,
${urlOf(first)}
#EXTINF:1,
${urlFor('reordered-1.m4s')}
#EXT-X-ENDLIST`;
    const element = await loaded(urlOf(playlist), 'backend="hls"');
    await seekTo(element, 1500);
    const { track } = await cueIn(element, 'id3', ({ value }) => value.key === 'TIT2');
    const times = [...track.cues].map(({ startTime, endTime }) =>
      [startTime, endTime].map((time) => Math.round(time * 1000)),
    );
    await seekTo(element, times[0][0]);
    expect([frameOnScreen(element), ...times]).to.eql([10, [400, 600], [400, 600]]);
  });

  it('offers CEA-608 captions that the playlist does not declare, and leaves them off', async () => {
    const element = await loaded('text-undeclared.m3u8', 'start-position="1000"');
    const captions = await trackWith(element, { label: 'CC1' });
    expect([captions.kind, captions.mode, element.can('captions')]).to.eql(['captions', 'disabled', true]);
    element.toggleCaptions();
    await untilShown(element, CLOSED_CAPTION);
  });
});

/** The clip, with a segment of subtitles for each of these lists of cues. */
async function clipWithSubtitles(...segments) {
  const addresses = segments.map((cues) => `<SegmentURL media="${urlOf(['WEBVTT', ...cues].join('\n\n'))}"/>`);
  const list = `<SegmentList timescale="1000" duration="${2000 / segments.length}">${addresses.join('')}</SegmentList>`;
  const text = `<AdaptationSet mimeType="text/vtt" lang="en"><Representation id="text">${list}</Representation></AdaptationSet>`;
  const manifest = await (await fetch(media('clip.mpd'))).text();
  const base = `<BaseURL>${new URL(media(''), location.href)}</BaseURL>`;
  return urlOf(manifest.replace('<Period', `${base}<Period`).replace('</Period>', `${text}</Period>`));
}

describe('DASH', () => {
  it('fetches the subtitles that a delay brings to the position', async () => {
    const address = await clipWithSubtitles(['00:00.000 --> 00:00.500\nFirst'], [], [], []);
    const element = await player('backend="dash" start-position="800" caption-delay="600"');
    element.backendConfig = { dash: { streaming: { inaccurateManifestTolerance: 0 } } };
    await element.load(address);
    await choose(element, { language: 'en' });
    await untilShown(element, ['First']);
  });

  it('has a cue once that comes again a little later, and twice where it is said twice', async () => {
    const address = await clipWithSubtitles(
      ['00:00.000 --> 00:01.500\nHello'],
      ['00:00.021 --> 00:01.521\nHello', '00:01.500 --> 00:01.900\nHello'],
    );
    const { cues } = await choose(await loaded(address, 'backend="dash"'), { language: 'en' });
    await until(() => cues.length > 1);
    expect([...cues].map(({ startTime, endTime }) => [startTime, endTime])).to.eql([
      [0, 1.5],
      [1.5, 1.9],
    ]);
  });

  it('gives the events of the manifest and of the segments as metadata, also those without length', async () => {
    const element = await loaded('text.mpd', 'start-position="500"');
    const inManifest = await cueIn(element, 'urn:example:break');
    expect([inManifest.id, inManifest.text, timesOf(inManifest)]).to.eql(['7', 'Advert', [1, 1.5]]);
    const inSegment = await cueIn(element, 'urn:example:score');
    expect([inSegment.id, inSegment.text, timesOf(inSegment)]).to.eql(['2', '1:0', [0.6, 0.6]]);
    const events = [];
    for (const type of ['enter', 'exit']) inSegment.addEventListener(type, () => events.push(type));
    await playPast(element, 800);
    expect(events).to.eql(['enter', 'exit']);
  });

  it('shows each paragraph of TTML in its time and its region', async () => {
    const element = await loaded('text.mpd');
    const { cues } = await choose(element, { label: 'English' });
    await untilShown(element, ['One\n<two>']);
    expect(cues[0]).to.include({ line: 5, snapToLines: false, position: 10, size: 50 });
    expect(cues[0].getCueAsHTML().querySelector('i').textContent).to.equal('<two>');
    await seekTo(element, 1500);
    await untilShown(element, ['Three']);
    expect(placeOfCue(element, 'Three')).to.equal('top left');
  });
});

describe('a stream that is opened again after a broken connection', () => {
  const reports = [];
  let undo;
  before(() => {
    undo = registerBackend({
      name: 'breaking',
      canPlay: ({ address }) => (address === 'breaking:' ? 'probably' : ''),
      async open({ stage, report }) {
        const labels = ['Default', 'Other'];
        stage.append(...labels.map((label) => Object.assign(document.createElement('track'), { label })));
        stage.firstChild.default = true;
        reports.push(report);
        return { duration: 1, width: 0, height: 0, currentTime: 0, play() {}, pause() {}, seek() {} };
      },
    });
  });
  after(() => undo());

  it('keeps the viewer’s choice, which a new load forgets', async () => {
    const element = await loaded('breaking:');
    const modesAfter = async (act) => {
      const before = element.textTracks[1];
      await act();
      await until(() => element.textTracks[1] && element.textTracks[1] !== before);
      return [...element.textTracks].map(({ mode }) => mode);
    };
    await choose(element, { label: 'Other' });
    const cut = new MediaCtrlError('network', 'The connection broke.');
    expect(await modesAfter(() => reports.at(-1).failed(cut))).to.eql(['disabled', 'showing']);
    expect(await modesAfter(() => element.load('breaking:'))).to.eql(['showing', 'disabled']);
  });
});
