import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import sirv from 'sirv';
import { PROGRESS_PATH, serveProgress } from './progress-server.mjs';
import { serveVast, VAST_PATH } from './vast-server.mjs';

/** The examples that are served beside the demo page, and use its media. */
const PAGES = ['course', 'review', 'library', 'adverts'];

const inProject = (path) => join(import.meta.dirname, '..', path);

/** A request handler for `dist/`, the ffmpeg decoder, and more folders by their prefixes, with `Range` support. */
export function serveFolders(more) {
  const folders = { '/dist/': inProject('dist'), '/ffmpeg/': inProject('node_modules/@ffmpeg/core/dist/esm'), ...more };
  const servers = Object.entries(folders).map(([prefix, folder]) => [prefix, sirv(folder, { dev: true })]);
  return (request, response) => {
    const [prefix, serve] = servers.find(([prefix]) => request.url.startsWith(prefix)) ?? [];
    if (!serve) return response.writeHead(404).end();
    // sirv does not unescape the reserved characters that file names may have.
    request.url = request.url.slice(prefix.length - 1).replace(/%(2[46BC]|3[ABD]|40)/gi, decodeURIComponent);
    serve(request, response);
  };
}

/** Serves the demo page to this machine alone. A port in use gives way to a free one. */
export async function serveDemo(port) {
  const pages = Object.fromEntries(PAGES.map((name) => [`/${name}/`, inProject(`examples/${name}`)]));
  const files = serveFolders({
    ...pages,
    '/layouts/': inProject('layouts'),
    '/vast-client/': inProject('node_modules/@dailymotion/vast-client/dist'),
    '/': inProject('examples/demo'),
  });
  const mocks = Object.entries({ [PROGRESS_PATH]: serveProgress(), [VAST_PATH]: serveVast() });
  const server = createServer((request, response) =>
    (mocks.find(([path]) => request.url.startsWith(path))?.[1] ?? files)(request, response),
  );
  const listen = (on) => once(server.listen(on, '127.0.0.1'), 'listening');
  await listen(port).catch((error) => (error.code === 'EADDRINUSE' ? listen(0) : Promise.reject(error)));
  return { server, address: `http://localhost:${server.address().port}/` };
}
