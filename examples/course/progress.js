// `npm start` answers these requests with scripts/progress-server.mjs.
const notice = document.querySelector('#offline');

async function request(key, options) {
  const response = await fetch(`/progress/${encodeURIComponent(key)}`, options).catch(() => null);
  notice.hidden = !!response?.ok;
  if (!response?.ok) throw new Error(`The request for the progress "${key}" failed.`);
  return response.json();
}

/** All that the learner has watched and passed, by key. */
export const saved = await request('', { signal: AbortSignal.timeout(4000) }).catch(() => ({}));

export const store = {
  get: (key) => request(key),
  set(key, value) {
    saved[key] = value;
    dispatchEvent(new Event('progress-change'));
    return request(key, { method: 'PUT', body: JSON.stringify(value), keepalive: true });
  },
};

/** Stores a value of the page's own. A failure shows the notice, and the course goes on. */
export const note = (key, value) => store.set(key, value).catch(console.warn);
