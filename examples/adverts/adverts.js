import { VASTClient, VASTTracker } from '@dailymotion/vast-client';
import { breaks } from '/dist/breaks.js';

const player = document.querySelector('media-ctrl');
const visit = player.querySelector('[slot=overlay]');
let playing;

/** A break that asks the VAST server for its advert when it is near. With no advert, it is left out. */
function vastBreak(time, tag) {
  const entry = { time, src: findAdvert };
  async function findAdvert() {
    const client = new VASTClient();
    const [ad] = (await client.get(tag)).ads;
    const creative = ad?.creatives.find(({ type }) => type === 'linear');
    const file = creative?.mediaFiles.find(({ mimeType }) => player.canPlayType(mimeType));
    if (!file) return undefined;
    entry.tracker = new VASTTracker(client, ad, creative, null, player.muted);
    // An ad server must not be able to run a `javascript:` URL in the page.
    entry.tracker.on('clickthrough', (url) => /^https?:/i.test(url) && open(url, '_blank', 'noopener'));
    entry.skipAfter = (creative.skipDelay ?? Infinity) * 1000;
    return file.fileURL;
  }
  return entry;
}

player.extensions = [breaks([vastBreak(0, '/vast/pre-roll'), vastBreak(4000, '/vast/mid-roll')])];

player.addEventListener('media-breakstart', ({ break: { tracker }, media }) => {
  playing = new AbortController();
  const on = (target, type, listener) => target.addEventListener(type, listener, { signal: playing.signal });
  tracker.trackImpression();
  on(media, 'timeupdate', () => tracker.setProgress(media.currentTime));
  on(player, 'media-statechanged', () => tracker.setPaused(player.paused));
  on(player, 'volumechange', () => tracker.setMuted(player.muted));
  on(visit, 'click', () => {
    player.pause();
    tracker.click();
  });
  visit.hidden = !tracker.clickThroughURLTemplate;
});

player.addEventListener('media-breakend', ({ break: { tracker }, reason }) => {
  playing.abort();
  visit.hidden = true;
  if (reason === 'ended') tracker.complete();
  if (reason === 'skipped') tracker.skip();
  if (reason === 'failed') tracker.error({ ERRORCODE: 405 });
});
