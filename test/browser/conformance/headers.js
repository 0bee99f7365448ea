import { expect } from '@open-wc/testing';
import { frameOnScreen, newTag, next, onOtherOrigin, player, record } from '../../support/harness.js';
import { requestsFor, seekTo, troubleIn } from '../../support/harness.js';

const SECRET = 'Bearer open-sesame';

export function headers({ backend, file, picture, attributes, manifest }) {
  const at = (faults) => `/media/~${new URLSearchParams(faults)}/${file}`;
  /** A `<video>` cannot send headers, so the browser gets its files through `remux`. */
  const playing = backend === 'native' ? 'remux' : backend;
  const carriedTo = async (tag, host) =>
    (await requestsFor(tag)).filter((request) => request.host === host).flatMap(({ carried }) => carried);

  async function expectToPlay(address, options, expected = playing) {
    const element = await player(attributes);
    const log = record(element);
    expect(await element.load(address, options), element.error?.message).to.equal(true);
    await seekTo(element, 1420);
    if (picture) expect([frameOnScreen(element), await element.step(), frameOnScreen(element)]).to.eql([35, true, 36]);
    await element.play();
    await next(element, 'media-finished');
    expect([element.activeBackend, troubleIn(log)]).to.eql([expected, []]);
    return element;
  }

  it('sends them with every request, to another origin than the page’s too', async () => {
    const tag = newTag();
    const address = onOtherOrigin(at({ needs: 'authorization', cors: 'headers', tag }));
    const element = await expectToPlay(address, { headers: { Authorization: SECRET } });
    expect(!!(await element.thumbnail(1000))).to.equal(picture);
    const requests = (await requestsFor(tag)).filter(({ method }) => method === 'GET');
    expect([...new Set(requests.map(({ carried }) => `${carried}`))]).to.eql(['authorization']);
  });

  it('sends them when it is the only backend allowed, through a relay', async () => {
    const address = `https://media.invalid${at({ needs: 'x-key' })}`;
    await expectToPlay(address, { headers: { 'X-Key': SECRET }, proxy: '/relay?to={url}', backend }, backend);
  });

  it('takes none along on a redirect to another origin', async () => {
    const tag = newTag();
    const address = at({ needs: 'authorization', redirect: 'other', then: 'cors=headers', tag });
    await expectToPlay(address, { headers: { Authorization: SECRET, 'X-Key': SECRET } });
    expect(await carriedTo(tag, '127.0.0.1')).to.include('x-key');
    expect(await carriedTo(tag, 'localhost')).to.eql([]);
  });

  if (backend === 'dash') {
    it('needs no second try for a request', async () => {
      const element = await player(attributes);
      const oneTry = { retryParameters: { maxAttempts: 1 } };
      element.backendConfig = { dash: { manifest: oneTry, streaming: oneTry } };
      await element.load(at({ needs: 'authorization' }), { headers: { Authorization: SECRET } });
      expect([element.activeBackend, element.error]).to.eql(['dash', null]);
    });
  }

  if (!manifest) return;
  it('sends none to another origin that the manifest names', async () => {
    const tag = newTag();
    const address = at({ needs: 'authorization', abroad: '', tag });
    await expectToPlay(address, { headers: { Authorization: SECRET, 'X-Key': SECRET } });
    expect((await requestsFor(tag)).map(({ host }) => host)).to.include('localhost');
    expect(await carriedTo(tag, 'localhost')).to.eql([]);
  });
}
