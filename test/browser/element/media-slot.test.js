import 'hls-video-element';
import { expect, fixture } from '@open-wc/testing';
import { boxOf, frameOnScreen, media, newTag, next, nextFrame, once, part, player } from '../../support/harness.js';
import { playPast, record, requestsFor, seekTo, troubleIn, until } from '../../support/harness.js';
import '../../support/framed-video.js';

const slotted = (file, attributes = '', children = '') =>
  `<video slot="media" src="${media(file)}" ${attributes}>${children}</video>`;
const cueIn = (element) => part(element, 'cue')?.textContent;

/** A page in which the player is not yet defined. `upgrade()` brings the script. */
async function pageBeforeScript(body) {
  const frame = await fixture('<iframe width="700" height="600" allow="autoplay"></iframe>');
  frame.srcdoc = `<!doctype html>${body}`;
  await once(frame, 'load');
  const { contentDocument: page, contentWindow: scope } = frame;
  const element = page.querySelector('media-ctrl');
  async function upgrade() {
    const loaded = next(element, 'media-loaded');
    await scope.eval(`import('/dist/media-ctrl.js')`);
    await loaded;
  }
  return { page, scope, element, video: page.querySelector('[slot=media]'), upgrade };
}

async function opened(children, attributes = 'controls') {
  const element = await player(attributes, children);
  if (!element.readyState) await next(element, 'media-loaded');
  return { element, video: element.querySelector('[slot=media]') };
}

describe('a <video> that was there before the script', () => {
  it('plays on through the take-over, with its settings, and with no seek and no second load', async () => {
    const tag = newTag();
    const { element, video, upgrade } = await pageBeforeScript(
      `<media-ctrl controls><video slot="media" src="${media('clip.mp4', { tag })}" controls></video></media-ctrl>`,
    );
    Object.assign(video, { volume: 0.5, playbackRate: 0.25 });
    await video.play();
    await until(() => video.currentTime > 0.1);
    const loads = async () => (await requestsFor(tag)).filter(({ mode }) => mode === 'video').length;
    const [before, requests, events] = [video.currentTime, await loads(), []];
    for (const type of ['pause', 'seeking', 'emptied']) video.addEventListener(type, () => events.push(type));
    await upgrade();
    await until(() => element.currentTime > before + 0.1);
    expect([element.activeBackend, element.state, element.mediaElement === video]).to.eql(['element', 'playing', true]);
    expect([element.volume, element.playbackRate, video.controls]).to.eql([0.5, 0.25, false]);
    expect([events, await loads()]).to.eql([[], requests]);
    part(element, 'play-button').click();
    expect(video.paused).to.equal(true);
  });

  it('stays paused where it was', async () => {
    const { element, video, upgrade } = await pageBeforeScript(
      `<media-ctrl controls start-position="200">${slotted('clip.mp4')}</media-ctrl>`,
    );
    video.currentTime = 1.22;
    await once(video, 'seeked');
    await upgrade();
    expect([element.tell(), element.paused, frameOnScreen(element)]).to.eql([1220, true, 30]);
  });

  const layouts = {
    'its natural size': ['', ''],
    'a width': ['width="480"', ''],
    'a width and a height': ['width="400" height="300"', ''],
    'the whole width': ['', 'video { width: 100% }'],
    'half of the width, centred': ['', 'video { display: block; width: 50%; margin: 8px auto }'],
    'a style reset': ['width="1280" height="720"', 'video { display: block; max-width: 100%; height: auto }'],
    'a height alone': ['height="90"', ''],
    'a greatest height': ['', 'video { max-height: 90px }'],
    'a least width': ['', 'video { min-width: 480px }'],
    'a float': ['', 'video { float: right }'],
    'a border and padding': ['width="320"', 'video { display: block; border: 5px solid; padding: 10px }'],
    'a wrapper that keeps the ratio': [
      '',
      'div { position: relative; padding-top: 56.25% } video { position: absolute; top: 0; left: 0; width: 100%; height: 100% }',
    ],
    'the whole window': ['', 'video { position: fixed; inset: 0; width: 100%; height: 100%; object-fit: cover }'],
    'its parent’s height': ['', 'div { height: 300px } video { display: block; width: 100%; height: 100% }'],
    'a flex row': ['', 'div { display: flex } video { display: block; width: 100% }'],
    'a ratio of its own': ['', 'video { width: 400px; aspect-ratio: 1 }'],
  };
  for (const [name, [attributes, style]] of Object.entries(layouts)) {
    it(`moves nothing on the page, with ${name}`, async () => {
      const { page, scope, video, upgrade } = await pageBeforeScript(
        `<style>${style}</style><div>Before <media-ctrl controls>${slotted('clip.mp4', `controls ${attributes}`)}</media-ctrl></div><p>After</p>`,
      );
      await until(() => video.readyState);
      const places = new Set();
      // The player takes over the border and the padding, so it is the picture's own box that counts.
      const pictureBox = () => {
        const { x, y } = video.getBoundingClientRect();
        const padding = parseFloat(scope.getComputedStyle(video).padding);
        const inset = video.clientLeft + padding;
        return [x + inset, y + inset, video.clientWidth - 2 * padding, video.clientHeight - 2 * padding];
      };
      const note = () => places.add(`${[...pictureBox(), page.querySelector('p').offsetTop].map(Math.round)}`);
      note();
      scope.requestAnimationFrame(function look() {
        note();
        scope.requestAnimationFrame(look);
      });
      await upgrade();
      await nextFrame();
      note();
      expect([...places].slice(1), [...places][0]).to.eql([]);
    });
  }

  it('hands its tracks to the player, which draws them and fetches none again', async () => {
    const tag = newTag();
    const track = `<track default srclang="en" label="English" src="${media('subtitles.vtt', { tag, type: 'text/vtt' })}">`;
    const { element, video, upgrade } = await pageBeforeScript(
      `<media-ctrl controls>${slotted('clip.mp4', '', track)}</media-ctrl>`,
    );
    await until(() => video.firstChild.readyState === HTMLTrackElement.LOADED);
    const [{ text, startTime }] = video.textTracks[0].cues;
    await upgrade();
    element.currentTime = startTime + 0.01;
    await until(() => cueIn(element) === text);
    expect([...element.textTracks].map(({ label, mode }) => [label, mode])).to.eql([['English', 'showing']]);
    expect([video.textTracks[0].mode, (await requestsFor(tag)).length]).to.eql(['disabled', 1]);
  });

  it('keeps the viewer’s choice of captions, and gives it back with the element', async () => {
    const tracks = ['default srclang="en"', 'srclang="de"'].map(
      (more) => `<track ${more} src="${media('subtitles.vtt')}">`,
    );
    const { element, video, upgrade } = await pageBeforeScript(
      `<media-ctrl>${slotted('clip.mp4', 'controls', tracks.join(''))}</media-ctrl>`,
    );
    const modesOf = ({ textTracks }) => [...textTracks].map(({ mode }) => mode);
    await until(() => video.readyState && video.textTracks[0].mode === 'showing');
    [video.textTracks[0].mode, video.textTracks[1].mode] = ['disabled', 'showing'];
    await upgrade();
    await until(() => element.textTracks.length);
    expect(modesOf(element)).to.eql(['disabled', 'showing']);
    element.after(video);
    await until(() => !element.textTracks.length);
    expect(modesOf(video)).to.eql(['disabled', 'showing']);
  });

  it('passes the focus on to the player', async () => {
    const { page, element, video, upgrade } = await pageBeforeScript(
      `<media-ctrl>${slotted('clip.mp4', 'controls')}</media-ctrl>`,
    );
    video.focus();
    await upgrade();
    expect(page.activeElement.localName).to.equal(element.localName);
  });

  it('gives way, at its position and still playing, where the browser plays only half', async () => {
    const { element, video, upgrade } = await pageBeforeScript(
      `<media-ctrl controls>${slotted('sync.mkv', 'muted')}</media-ctrl>`,
    );
    await until(() => video.readyState || video.error);
    const isHalf = !video.error;
    if (isHalf) {
      video.currentTime = 20;
      await video.play();
    }
    await upgrade();
    if (isHalf) await until(() => element.tell() > 20_200);
    expect([element.activeBackend, video.paused, video.checkVisibility()]).to.eql(['remux', true, false]);
    expect(element.state).to.equal(isHalf ? 'playing' : 'stopped');
  });

  it('gives way when all of its sources have failed already', async () => {
    const sources = ['missing.mp4', 'clip.mpd'].map((file) => `<source src="${media(file)}">`).join('');
    const { element, video, upgrade } = await pageBeforeScript(
      `<media-ctrl><video slot="media" autoplay muted>${sources}</video></media-ctrl>`,
    );
    await until(() => video.networkState === video.NETWORK_NO_SOURCE);
    await upgrade();
    await until(() => element.isPlaying());
    expect([element.activeBackend, element.muted]).to.eql(['dash', true]);
  });
});

describe('the media slot', () => {
  it('takes controls and loop off the element, and gives them back', async () => {
    const { element, video } = await opened(slotted('clip.mp4', 'controls loop'), '');
    expect([video.controls, video.loop, element.loop, !!part(element, 'bar')]).to.eql([false, false, true, true]);
    video.remove();
    await once(element, 'emptied');
    expect([video.controls, video.loop, element.controls, element.loop]).to.eql([true, true, false, false]);
  });

  it('brings no bar where the player has controls of the page’s own, or wants none', async () => {
    const own = await opened(`${slotted('clip.mp4', 'controls')}<media-player-controls></media-player-controls>`, '');
    const none = await opened(slotted('clip.mp4', 'controls'), 'controls="none"');
    expect([own, none].map(({ element, video }) => element.controls || video.controls)).to.eql([false, false]);
  });

  it('follows what the page does to the element', async () => {
    const { element, video } = await opened(slotted('clip.mp4'));
    video.play();
    await next(element, 'media-play');
    video.src = media('long.mp4');
    video.play();
    await next(element, 'media-loaded');
    await until(() => element.isPlaying());
    expect([element.currentSrc, element.duration]).to.eql([video.src, video.duration]);
    video.load();
    await next(element, 'media-loaded');
    expect([element.state, element.tell()]).to.eql(['stopped', 0]);
  });

  it('takes the <source> that the browser has settled on', async () => {
    const sources = ['clip.avi', 'clip.mp4'].map((file) => `<source src="${media(file)}">`).join('');
    const { element, video } = await opened(`<video slot="media">${sources}</video>`);
    expect([element.activeBackend, element.currentSrc]).to.eql(['element', video.lastChild.src]);
  });

  it('fetches nothing with preload="none", until it is played', async () => {
    const tag = newTag();
    const element = await player('controls', `<video slot="media" preload="none" src="${media('clip.mp4', { tag })}">`);
    await until(() => part(element, 'big-play-button'));
    expect(await requestsFor(tag)).to.eql([]);
    await playPast(element, 100);
    expect(element.activeBackend).to.equal('element');
  });

  it('is outranked by a source of the player’s own', async () => {
    const { element, video } = await opened(slotted('clip.mp4'));
    await element.play();
    await element.load(media('clip.gif'));
    expect([element.activeBackend, video.paused, video.checkVisibility()]).to.eql(['image', true, false]);
  });

  it('takes an <audio>', async () => {
    const { element } = await opened(`<audio slot="media" controls src="${media('tone.mp3')}"></audio>`);
    await playPast(element, 100);
    expect([element.activeBackend, element.videoWidth, boxOf(element)[0]]).to.eql(['element', 0, 300]);
  });

  it('takes a MediaStream that the page gives the element', async () => {
    const element = await player('', '<video slot="media" muted></video>');
    const canvas = Object.assign(document.createElement('canvas'), { width: 64, height: 48 });
    element.firstChild.srcObject = canvas.captureStream();
    await until(() => (canvas.getContext('2d').fillRect(0, 0, 9, 9), element.readyState));
    expect([element.activeBackend, element.videoWidth]).to.eql(['element', 64]);
  });

  it('paints steps without touching the page’s tree', async () => {
    const { element } = await opened(slotted('clip.mp4'));
    expect([await element.step(5), frameOnScreen(element), element.children.length]).to.eql([true, 5, 1]);
  });

  it('tells of a missing file', async () => {
    const element = await player('controls', slotted('missing.mp4'));
    await until(() => element.error);
    expect(element.error.status).to.equal(404);
  });

  it('says so where the child is no media', async () => {
    const element = await player('', `<img slot="media" src="${media('still.png')}">`);
    await until(() => element.error);
    expect(element.error.message).to.include('<img> in the media slot');
  });

  it('offers a track that a script adds to the element', async () => {
    const { element, video } = await opened(slotted('clip.mp4'));
    const track = video.addTextTrack('captions', 'Live', 'en');
    track.addCue(new VTTCue(0, 2, 'Hello'));
    await until(() => element.can('captions'));
    element.toggleCaptions();
    await until(() => cueIn(element) === 'Hello');
    expect(track.mode).to.equal('hidden');
    element.captionDelay = 500;
    await until(() => !cueIn(element));
  });

  it('offers the subtitles of a stream in <hls-video>', async () => {
    const { element } = await opened(`<hls-video slot="media" preload="auto" src="${media('text.m3u8')}"></hls-video>`);
    await until(() => element.can('captions'));
    const track = [...element.textTracks].find(({ kind }) => kind === 'subtitles');
    for (const other of element.textTracks) other.mode = other === track ? 'showing' : 'disabled';
    await element.play();
    await until(() => track.cues.length);
    expect(element.activeBackend).to.equal('element');
  });

  it('seeks no further than the length that it tells, while the element has yet to report a longer one', async () => {
    // The last segment, which runs 5 ms over what the playlist states, is fetched only for playback.
    const { element, video } = await opened(`<hls-video slot="media" preload="metadata" src="${media('clip.m3u8')}">`);
    const seen = new Promise((resolve) => {
      const look = () => resolve([video.duration > 2, element.length(), element.seek(1e9), element.tell()]);
      element.addEventListener('durationchange', look, { capture: true, once: true });
    });
    element.play();
    expect(await seen).to.eql([true, 2000, 2000, 2000]);
    await until(() => element.duration === video.duration);
  });

  it('waits for a custom element to be defined', async () => {
    const element = await player('', `<late-video slot="media" src="${media('clip.m3u8')}"></late-video>`);
    await until(() => element.networkState === HTMLMediaElement.NETWORK_LOADING);
    customElements.define('late-video', class extends customElements.get('hls-video') {});
    await next(element, 'media-loaded');
    expect([element.activeBackend, element.videoWidth]).to.eql(['element', 320]);
  });
});

describe('an element around an <iframe>, with few members and late answers', () => {
  const framed = (file) => `<framed-video slot="media" src="${media(file)}"></framed-video>`;

  it('plays, seeks, and lets the page veto its end', async () => {
    const { element } = await opened(framed('clip.mp4'));
    expect([boxOf(element), element.can('step'), element.can('snapshot')]).to.eql([[640, 360], false, false]);
    await seekTo(element, 1600);
    await element.play();
    const log = record(element);
    element.addEventListener('media-stop', (event) => (event.veto(), element.seek(1600)), { once: true });
    await next(element, 'media-finished');
    expect([troubleIn(log), log.filter((entry) => entry === 'stop:end').length]).to.eql([[], 2]);
  });

  it('has its own error told, and no other backend tried', async () => {
    const element = await player('', framed('noise'));
    await until(() => element.error);
    expect([element.error.message, element.error.attempts.length]).to.eql([
      '<framed-video> cannot play this. Refused',
      1,
    ]);
  });
});
