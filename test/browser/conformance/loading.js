import { expect } from '@open-wc/testing';
import {
  boxOf,
  fileOf,
  frameOnScreen,
  media,
  newTag,
  next,
  numberOn,
  player,
  record,
  recordTypes,
  requestsFor,
  seekTo,
} from '../../support/harness.js';

export function loading({ backend, file, picture, attributes, manifest, isSlotted, open }) {
  it('fires resize and then media-loaded once, with everything already right', async () => {
    const element = await player(attributes);
    const log = record(element);
    const order = recordTypes(element, 'resize media-loaded');
    let seen;
    element.addEventListener('media-loaded', () => {
      seen = { length: element.length(), best: element.getBestSize(), box: boxOf(element), state: element.state };
      seen.frame = picture && frameOnScreen(element);
    });
    expect(await element.load(media(file))).to.equal(true);
    expect(log).to.eql(['loaded']);
    expect(order).to.eql(['resize', 'media-loaded']);
    expect(seen.length).to.be.closeTo(2000, 100);
    expect(seen.state).to.equal('stopped');
    expect(seen.best).to.eql(picture ? { width: 320, height: 180 } : { width: 0, height: 0 });
    expect(seen.box).to.eql(picture ? [320, 180] : [0, 0]);
    expect(seen.frame).to.equal(picture && 0);
    expect([element.activeBackend, element.tell(), element.error]).to.eql([backend, 0, null]);
  });

  const sources = {
    'a URL object': () => new URL(media(file), location.href),
    'a File': () => fileOf(file),
    'a File with a misleading name': () => fileOf(file, 'holiday.mov'),
    'an ArrayBuffer': async () => (await fileOf(file)).arrayBuffer(),
    'a view into a larger buffer': async () =>
      new Uint8Array(await new Blob(['pad', await fileOf(file), 'pad']).arrayBuffer()).subarray(3, -3),
    'an address with no extension and a wrong type': () => media('download', { file, type: 'text/plain' }),
    'an address with the extension of another kind': () => media('photo.png', { file, type: 'image/png' }),
  };
  for (const [name, source] of Object.entries(sources)) {
    // A manifest in memory has no address to find its segments from, and Chromium plays unlabelled HLS itself.
    if (manifest && !name.includes(backend === 'hls' ? 'URL' : ' address')) continue;
    it(`loads ${name}`, async () => {
      const element = await player(attributes);
      const log = record(element);
      await element.load(await source());
      expect([element.activeBackend, log]).to.eql([backend, ['loaded']]);
      expect(element.length()).to.be.closeTo(2000, 100);
    });
  }

  it('loads when named in the backend attribute', async () => {
    expect((await open(`backend="${backend}"`)).activeBackend).to.equal(backend);
  });

  it('sends every request through the relay', async function () {
    if (isSlotted) this.skip();
    const element = await player(attributes);
    const tag = newTag();
    const address = `https://media.invalid${media(file, { tag })}`;
    expect(await element.loadURIWithProxy(address, '/relay?to={url}')).to.equal(true);
    await element.step();
    expect(element.currentSrc).to.equal(address);
    expect([...new Set((await requestsFor(tag)).map(({ relayed }) => relayed))]).to.eql([true]);
  });

  it('lets the newest load win, with no event for the overtaken', async () => {
    const element = await player(attributes);
    const log = record(element);
    const loads = [media('missing.mp4'), media(file, { stall: '' }), media(file)].map((url) => element.load(url));
    expect(await Promise.all(loads)).to.eql([false, false, true]);
    expect(log).to.eql(['loaded']);
  });

  it('fires only media-statechanged when a load interrupts playback', async () => {
    const element = await open();
    await element.play();
    const log = record(element);
    const reloading = element.load();
    expect([element.state, element.tell(), element.length()]).to.eql(['stopped', -1, -1]);
    expect(await reloading).to.equal(true);
    expect(log).to.eql(['statechanged:stopped', 'loaded']);
  });

  it('plays when loaded if play() came during the load', async () => {
    const element = await player(attributes);
    const log = record(element);
    element.src = media(file);
    expect(await element.play()).to.equal(true);
    expect(log).to.eql(['loaded', 'statechanged:playing', 'play']);
  });

  it('autoplays', async () => {
    const element = await player(`${attributes} autoplay`);
    const log = record(element);
    element.src = media(file);
    await next(element, 'media-play');
    expect(log).to.eql(['loaded', 'statechanged:playing', 'play']);
  });

  it('applies the last currentTime that was set before the load ended', async () => {
    const element = await player(attributes);
    const loading = element.load(media(file));
    element.currentTime = 0.5;
    element.currentTime = 1.22;
    await loading;
    expect(element.tell()).to.be.closeTo(1220, 1);
    if (picture) expect(frameOnScreen(element)).to.equal(30);
  });

  it('tells the size of a file that the page gave it', async function () {
    if (manifest || isSlotted) this.skip();
    const element = await player(attributes);
    const given = await fileOf(file);
    await element.load(given);
    expect([element.getDownloadProgress(), element.getDownloadTotal()]).to.eql([given.size, given.size]);
  });

  it(picture ? 'takes a snapshot of the frame on screen' : 'has no snapshot', async () => {
    const element = await open();
    await seekTo(element, 0);
    element.seek(1020);
    const snapshot = await element.snapshot();
    if (!picture) return expect(snapshot).to.equal(null);
    const bitmap = await createImageBitmap(snapshot);
    expect([snapshot.type, bitmap.width, bitmap.height, numberOn(bitmap)]).to.eql(['image/png', 320, 180, 25]);
    expect((await element.snapshot('image/jpeg')).type).to.equal('image/jpeg');
  });
}
