// A test that waits in vain says only that its time ran out. This adds what its players were doing.

const EVENTS = 'loadstart loadedmetadata loadeddata seeking seeked play playing waiting pause stalled ended error';
const MOST_EVENTS = 30;

const watched = [];

export function watchPlayer(element) {
  const began = performance.now();
  const events = [];
  const note = ({ type }) => events.push(`${type} ${Math.round(performance.now() - began)}`);
  for (const type of EVENTS.split(' ')) element.shadowRoot?.addEventListener(type, note, true);
  watched.push({ player: new WeakRef(element), events });
  return element;
}

const pick = (from, names) => from && Object.fromEntries(names.split(' ').map((name) => [name, from[name]]));

function describePlayer({ player, events }) {
  const element = player.deref();
  return JSON.stringify({
    player: pick(element, 'currentSrc activeBackend state currentTime seeking readyState'),
    error: element?.error?.message,
    video: pick(element?.shadowRoot?.querySelector('video'), 'currentTime paused seeking readyState networkState'),
    events: events.slice(-MOST_EVENTS).join(', '),
    page: document.visibilityState,
  });
}

beforeEach('tells of a second try', function () {
  if (this.currentTest.currentRetry()) console.log(`"${this.currentTest.fullTitle()}" has failed, and runs again.`);
});

afterEach('tells what the players of a failed test were doing', function () {
  const players = watched.splice(0);
  if (this.currentTest.state !== 'failed') return;
  for (const one of players) console.log(`"${this.currentTest.title}" left ${describePlayer(one)}`);
});
