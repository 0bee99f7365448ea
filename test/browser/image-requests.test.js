import { expect, fixture } from '@open-wc/testing';
import { media, newTag, once, player, requestsFor } from '../support/harness.js';

/** Leaves out the player's look at the first bytes, which follows any failure. */
async function downloadsFor(tag) {
  const requests = await requestsFor(tag);
  return requests.filter(({ range }) => !range).map(({ mode }) => (mode === 'image' ? 'img' : 'fetch'));
}

/** A player in a page whose policy forbids `blob:` images. */
async function strictPlayer() {
  const frame = await fixture('<iframe></iframe>');
  frame.src = `/page?${new URLSearchParams({ policy: "img-src 'self'" })}`;
  await once(frame, 'load');
  const page = frame.contentDocument;
  const violations = [];
  page.addEventListener('securitypolicyviolation', ({ blockedURI }) => violations.push(blockedURI));
  const script = Object.assign(page.createElement('script'), { type: 'module', src: `/kit/${newTag()}/media-ctrl.js` });
  await once(page.head.appendChild(script), 'load');
  return { element: page.body.appendChild(page.createElement('media-ctrl')), violations };
}

/** Whether the browser by itself shows the image at this address. */
function showsInImg(src) {
  const image = Object.assign(new Image(), { src });
  return Promise.race([once(image, 'load').then(() => true), once(image, 'error').then(() => false)]);
}

describe('the requests for an image', () => {
  for (const [file, length] of [
    ['still.png', 20],
    ['still.gif', 8],
    ['still.jpg', 100],
    ['clip.webp', 20],
    ['clip.avif', 100],
  ]) {
    it(`are one for a damaged ${file}`, async () => {
      const tag = newTag();
      const element = await player('backend="image"');
      expect(await element.load(media(file, { length, tag }))).to.equal(false);
      expect([element.error.kind, await downloadsFor(tag)]).to.eql(['unsupported', ['fetch']]);
    });
  }

  it('are not repeated for what turned out to be no image', async () => {
    const tag = newTag();
    const element = await player('backend="image"');
    expect(await element.load(media('photo.png', { file: 'noise', tag }))).to.equal(false);
    expect(await downloadsFor(tag)).to.eql(['fetch', 'img']);
  });

  it('need no blob: address for an intact still', async () => {
    const { element, violations } = await strictPlayer();
    for (const file of ['still.png', 'still.jpg', 'still.gif', 'still.svg']) {
      expect(await element.load(media(file)), file).to.equal(true);
    }
    expect(violations).to.eql([]);
  });

  for (const file of ['still.png', 'still.jpg', 'still.gif']) {
    it(`show as much of a shortened ${file} as an <img> does, also under a strict policy`, async () => {
      const { size } = await (await fetch(media(file))).blob();
      const elements = [await player(), (await strictPlayer()).element];
      for (const length of [16, 40, Math.floor(size / 2), size - 4]) {
        const address = media(file, { length });
        const shows = await showsInImg(address);
        for (const element of elements) {
          expect(await element.load(address, { backend: 'image' }), `${length} bytes`).to.equal(shows);
        }
      }
    });
  }
});
