import { expect } from '@open-wc/testing';
import { useFfmpeg } from '../../support/ffmpeg.js';
import { fileOf, frameOnScreen, media, newTag, next, onOtherOrigin, once, part } from '../../support/harness.js';
import { numberOn, player, playPast, registerBackend, requestsFor, seekTo, until } from '../../support/harness.js';
import { record, troubleIn } from '../../support/harness.js';
import { KINDS } from '../../support/live-cases.js';
import { eventually, station } from '../../support/live.js';
import { watchWorkers } from '../../support/workers.js';

const SECRET = 'Bearer open-sesame';
const headers = { Authorization: SECRET };
const guarded = (name, more) => media(name, { needs: 'authorization', ...more });
const carried = async (tag) => (await requestsFor(tag)).flatMap((request) => request.carried);

async function withHeaders(given = headers, attributes = '', children = '') {
  return Object.assign(await player(attributes, children), { headers: given });
}

/** All that an error and its causes say. */
function wordsOf(error) {
  if (!error) return '';
  return [error.message, wordsOf(error.cause), ...(error.attempts ?? []).map((tried) => wordsOf(tried.error))].join();
}

describe('headers', () => {
  it('start an MP4 before it has all arrived', async () => {
    const element = await withHeaders();
    expect(await element.load(guarded('long.mp4', { hang: 0.75 }))).to.equal(true);
    await seekTo(element, 5000);
    await playPast(element, 5100);
    expect(element.buffered.end(0)).to.be.below(element.duration);
  });

  it('count when set after src, and can be a Headers object', async () => {
    const element = await player(`src="${guarded('clip.mp4')}"`);
    element.headers = new Headers(headers);
    await next(element, 'media-loaded');
    expect(frameOnScreen(element)).to.equal(0);
  });

  it('give a 401 when wrong, and go on where playback stood when they are renewed', async () => {
    const element = await withHeaders({ Authorization: 'Bearer expired' });
    element.currentTime = 1;
    element.src = guarded('clip.mp4');
    element.play();
    const { error } = await once(element, 'media-error');
    expect([error.kind, error.status]).to.eql(['network', 401]);
    expect(wordsOf(error)).not.to.include('expired');
    element.headers = { Authorization: 'Bearer expired' };
    expect(element.error).to.equal(error);
    element.headers = headers;
    await next(element, 'media-play');
    expect(element.tell()).to.be.at.least(1000);
  });

  it('that are renewed while a request is under way are tried before its refusal counts', async () => {
    const [element, tag] = [await withHeaders({ Authorization: 'Bearer expired' }), newTag()];
    const loading = element.load(guarded('clip.mp4', { late: 'clip', tag }));
    await until(async () => (await requestsFor(tag)).length);
    element.headers = headers;
    expect(await loading, element.error?.message).to.equal(true);
  });

  it('bring back the captions too, when the same object is changed and set again', async () => {
    const track = `<track default src="${guarded('subtitles.vtt')}">`;
    const element = await withHeaders({ Authorization: 'Bearer expired' }, '', track);
    const refusals = Promise.all([once(element, 'media-warning'), once(element, 'media-error')]);
    element.src = guarded('clip.mp4');
    await refusals;
    element.headers = Object.assign(element.headers, headers);
    await until(() => element.readyState && element.textTracks[0].cues.length);
  });

  it('count in a stream that began without any', async () => {
    const [element, tag] = [await player(), newTag()];
    await element.load(`/media/~tag=${tag}/choices.m3u8`);
    element.headers = headers;
    const { options, selected, select } = element.getChoices('audio');
    select(options.find(({ id }) => id !== selected).id);
    await until(async () => (await carried(tag)).length);
  });

  it('of HLS go beside what the page’s xhrSetup and loader do', async () => {
    const { default: Hls } = await import('hls.js');
    const [element, tag] = [await withHeaders(), newTag()];
    class Tagging extends Hls.DefaultConfig.loader {
      load(context, ...rest) {
        super.load({ ...context, url: `${context.url}?needs=authorization&tag=${tag}` }, ...rest);
      }
    }
    const xhrSetup = (request) => request.setRequestHeader('X-Own', SECRET);
    for (const name of ['loader', 'fLoader']) {
      const { length } = await requestsFor(tag);
      element.backendConfig = { hls: { [name]: Tagging, xhrSetup } };
      expect(await element.load(media('clip.m3u8'))).to.equal(true);
      const segment = (await requestsFor(tag)).slice(length).find(({ url }) => url.includes('hls-0.m4s'));
      expect(segment.carried).to.have.members(['authorization', 'x-own']);
    }
  });

  it('of HLS pass over a loader that cannot send them, with a warning', async () => {
    const element = await withHeaders();
    const log = record(element);
    element.backendConfig = { hls: { loader: class {} } };
    await element.load(guarded('clip.m3u8'));
    expect([element.activeBackend, troubleIn(log)]).to.eql(['hls', ['warning:not-readable']]);
  });

  it('are read anew for each request, and do not load again', async () => {
    const tag = newTag();
    const element = await withHeaders({ 'X-Old': SECRET });
    await element.load(media('clip.m3u8', { tag }));
    element.headers = { 'X-New': SECRET };
    expect(element.activeBackend).to.equal('hls');
    await element.thumbnail(0);
    expect([...new Set(await carried(tag))]).to.eql(['x-old', 'x-new']);
  });

  it('of load() last for that source alone', async () => {
    const [element, tag] = [await player(), newTag()];
    await element.load(guarded('clip.mp4'), { headers });
    expect(await element.load()).to.equal(true);
    await element.load(media('clip.mp4', { tag }));
    expect([element.activeBackend, await carried(tag)]).to.eql(['native', []]);
  });

  it('of the next source do not go with a late request for the last one', async () => {
    const [element, tag] = [await player(), newTag()];
    let lastSource;
    const undo = registerBackend({ name: 'spy', canPlay: ({ fetch }) => ((lastSource ??= { fetch }), ''), open() {} });
    await element.load(media('clip.mp4', { tag })).finally(undo);
    await element.load(onOtherOrigin(guarded('clip.mp4', { cors: 'headers' })), { headers });
    await lastSource.fetch({ signal: new AbortController().signal });
    expect([element.activeBackend, await carried(tag)]).to.eql(['remux', []]);
  });

  it('are no matter for a file, or when all are unset', async () => {
    const element = await withHeaders();
    await element.load(await fileOf('clip.mp4'));
    expect(element.activeBackend).to.equal('native');
    element.headers = { Authorization: undefined };
    await element.load(media('clip.mp4'));
    expect(element.activeBackend).to.equal('native');
  });

  for (const [file, backend] of Object.entries({ 'still.png': 'image', 'still.svg': 'image', 'clip.webm': 'remux' })) {
    it(`open ${file}`, async () => {
      const element = await withHeaders();
      expect(await element.load(guarded(file)), element.error?.message).to.equal(true);
      expect([element.activeBackend, element.videoWidth > 0]).to.eql([backend, true]);
      expect(part(element, 'media').querySelector('img[src^="blob:"]')).to.satisfy(
        (img) => !img || file !== 'still.svg',
      );
    });
  }

  for (const file of ['clip.mp4', 'clip.m3u8', 'clip.mpd']) {
    it(`that HTTP forbids are an error that does not quote them, for ${file}`, async () => {
      const element = await withHeaders({ Authorization: 'Bearer open\nsesame' });
      expect(await element.load(media(file))).to.equal(false);
      expect(element.error.message).to.include('HTTP does not allow');
      expect(wordsOf(element.error)).not.to.include('sesame');
    });
  }

  it('name the CORS headers that a server lacks', async () => {
    const element = await withHeaders();
    await element.load(onOtherOrigin(guarded('clip.mp4', { cors: '' })));
    expect([element.error.kind, element.error.message]).to.satisfy(
      ([kind, message]) => kind === 'network' && message.includes('Access-Control-Allow-Headers'),
    );
  });

  describe('with a redirect', () => {
    const key = { 'X-Key': SECRET };

    it('follow it within the page’s origin', async () => {
      const element = await withHeaders(key);
      const address = media('clip.mp4', { needs: 'x-key', redirect: 'same', then: 'needs=x-key' });
      expect(await element.load(address), element.error?.message).to.equal(true);
    });

    it('follow it within another origin, where the redirect itself is open', async () => {
      const element = await withHeaders(key);
      const faults = { cors: 'headers', redirect: 'same', then: 'cors=headers&needs=x-key' };
      expect(await element.load(onOtherOrigin(media('clip.mp4', faults))), element.error?.message).to.equal(true);
    });

    it('lose Authorization on the way to another origin', async () => {
      const [element, tag] = [await withHeaders(), newTag()];
      expect(await element.load(guarded('clip.mp4', { redirect: 'other', then: 'cors=headers', tag }))).to.equal(true);
      const abroad = (await requestsFor(tag)).filter(({ host }) => host === 'localhost');
      expect([...new Set(abroad.map((request) => request.carried.length))]).to.eql([0]);
    });

    it('give an error where the redirect needs a header that would go along', async () => {
      const [element, tag] = [await withHeaders(key), newTag()];
      await element.load(media('clip.mp4', { needs: 'x-key', redirect: 'other', then: 'cors=headers', tag }));
      expect(element.error.message).to.include('Use the Authorization header');
      expect((await requestsFor(tag)).map(({ host }) => host)).not.to.include('localhost');
    });
  });

  it('go with a storyboard and its pictures', async () => {
    const element = await withHeaders(headers, 'thumbnails="/media/~needs=authorization/storyboard.vtt"');
    await element.load(guarded('long.mp4'));
    expect(numberOn(await element.thumbnail(25_000))).to.equal(40);
  });

  it('are an error for a radio station, which is not left running', async () => {
    const [element, radio] = [await withHeaders(), station(KINDS.radio.name)];
    expect(await element.load(radio.address)).to.equal(false);
    expect(element.error.message).to.include('Put the token in its address');
    await eventually(radio.hasHungUp);
  });

  describe('on ffmpeg, where the decoder cannot wait for the page', () => {
    useFfmpeg();
    const { Suspending } = WebAssembly;
    before(() => delete WebAssembly.Suspending);
    after(() => Suspending && Object.assign(WebAssembly, { Suspending }));

    it('go with a download of the whole file', async () => {
      watchWorkers(() => 'delete WebAssembly.Suspending');
      const element = await withHeaders();
      expect(await element.load(guarded('film-xvid.avi')), element.error?.message).to.equal(true);
      await seekTo(element, 5610);
      expect([element.activeBackend, frameOnScreen(element)]).to.eql(['ffmpeg', 140]);
    });
  });

  it('go with the captions on the origin of the source, and with no others', async () => {
    const tag = newTag();
    const tracks = [guarded('subtitles.vtt'), onOtherOrigin(media('subtitles.vtt', { cors: 'headers', tag }))];
    const children = tracks.map((src) => `<track kind="metadata" default src="${src}">`).join('');
    const element = await player('', children);
    await element.load(guarded('clip.mp4'), { headers });
    await until(() => [0, 1].every((index) => element.textTracks[index]?.cues?.length));
    expect(await carried(tag)).to.eql([]);
  });
});
