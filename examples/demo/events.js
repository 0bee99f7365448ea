// Shows the player's state, and lists its events.
const byId = (id) => document.getElementById(id);
const player = byId('player');
const EVENTS = ['loaded', 'statechanged', 'play', 'pause', 'stop', 'finished', 'error', 'warning'];

function showFacts() {
  const isLoaded = player.activeBackend !== null;
  byId('backend').textContent = player.activeBackend ?? '–';
  byId('state').textContent = player.state;
  byId('position').textContent = isLoaded ? `${player.tell()} of ${player.length()} ms` : '–';
  byId('size').textContent = player.videoWidth ? `${player.videoWidth} × ${player.videoHeight}` : '–';
  player.classList.toggle('sound', isLoaded && !player.videoWidth);
}

function logEvent(event) {
  const entry = document.createElement('li');
  const name = entry.appendChild(document.createElement('code'));
  name.textContent = event.type;
  const detail = event.state ?? event.reason ?? event.error?.message ?? event.message ?? '';
  entry.append(` ${detail}${event.defaultPrevented ? ', vetoed' : ''}`);
  entry.classList.toggle('notable', event.defaultPrevented || /error|warning/.test(event.type));
  byId('events').prepend(entry);
  byId('events').children[100]?.remove();
  showFacts();
}

for (const name of EVENTS) player.addEventListener(`media-${name}`, logEvent);
for (const type of ['timeupdate', 'emptied']) player.addEventListener(type, showFacts);
