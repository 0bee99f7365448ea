export const VAST_PATH = '/vast/';

const EVENTS = 'start firstQuartile midpoint thirdQuartile complete skip pause resume mute unmute'.split(' ');

function vastFor(slot, origin) {
  const call = (name) => `${origin}${VAST_PATH}track/${slot}/${name}`;
  return `<VAST version="4.2"><Ad id="${slot}"><InLine>
    <AdSystem>Mock</AdSystem>
    <AdTitle>An advert</AdTitle>
    <AdServingId>${slot}</AdServingId>
    <Impression>${call('impression')}</Impression>
    <Error>${call('error')}</Error>
    <Creatives><Creative><Linear ${slot === 'mid-roll' ? 'skipoffset="00:00:01"' : ''}>
      <Duration>00:00:03</Duration>
      <TrackingEvents>${EVENTS.map((name) => `<Tracking event="${name}">${call(name)}</Tracking>`).join('')}</TrackingEvents>
      <VideoClicks>
        <ClickThrough>${origin}${VAST_PATH}advertiser</ClickThrough>
        <ClickTracking>${call('click')}</ClickTracking>
      </VideoClicks>
      <MediaFiles>
        <MediaFile delivery="progressive" type="video/mp4" width="640" height="360">${origin}/media/advert.mp4</MediaFile>
      </MediaFiles>
    </Linear></Creative></Creatives>
  </InLine></Ad></VAST>`;
}

/** A request handler that stands in for an ad server. `/vast/log` lists the tracking calls that it has received. */
export function serveVast() {
  const calls = [];
  return (request, response) => {
    const answer = (type, body) =>
      response.writeHead(200, { 'Content-Type': type, 'Cache-Control': 'no-store' }).end(body);
    const path = request.url.slice(VAST_PATH.length).split('?')[0];
    if (path === 'log') return answer('text/plain', calls.join('\n'));
    if (path === 'advertiser') return answer('text/plain', 'The page of the advertiser.');
    if (/^(pre|mid)-roll$/.test(path))
      return answer('application/xml', vastFor(path, `http://${request.headers.host}`));
    if (path.startsWith('track/')) calls.push(path.slice('track/'.length));
    response.writeHead(path.startsWith('track/') ? 204 : 404).end();
  };
}
