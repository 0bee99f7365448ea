import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import sirv from 'sirv';

const folder = (path) => sirv(join(import.meta.dirname, '..', path), { dev: true });

/** Serves the demo page and `dist/` to this machine alone, with `Range` support. A port in use gives way to a free one. */
export async function serveDemo(port) {
  const [page, dist] = [folder('examples/demo'), folder('dist')];
  const server = createServer((request, response) => {
    if (!request.url.startsWith('/dist/')) return page(request, response);
    request.url = request.url.slice('/dist'.length);
    dist(request, response);
  });
  const listen = (on) => once(server.listen(on, '127.0.0.1'), 'listening');
  await listen(port).catch((error) => (error.code === 'EADDRINUSE' ? listen(0) : Promise.reject(error)));
  return { server, address: `http://localhost:${server.address().port}/` };
}
