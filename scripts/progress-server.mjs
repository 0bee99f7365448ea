import { json } from 'node:stream/consumers';

export const PROGRESS_PATH = '/progress/';

/**
 * A request handler that stands in for the course's backend. It has one learner, and keeps their progress in memory.
 * `GET` and `PUT` on `/progress/KEY` read and write one JSON value, and `GET /progress/` reads all.
 */
export function serveProgress() {
  const values = new Map();
  return async (request, response) => {
    const answer = (status, value) =>
      response
        .writeHead(status, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' })
        .end(JSON.stringify(value));
    try {
      const key = decodeURIComponent(request.url.slice(PROGRESS_PATH.length));
      if (request.method === 'PUT' && key) values.set(key, await json(request));
      else if (request.method !== 'GET') return answer(405, 'Use GET, or PUT with a key.');
      answer(200, key ? (values.get(key) ?? null) : Object.fromEntries(values));
    } catch (error) {
      answer(400, error.message);
    }
  };
}
