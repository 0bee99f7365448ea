import { Access } from '../../lib/io/access.js';
import { MediaResource } from '../../lib/io/media-resource.js';
import { Backoff } from '../../lib/io/retry.js';
import { createSource } from '../../lib/io/source.js';
import { MediaFile } from '../../lib/probe/media-file.js';
import './node-page.mjs';

function streamOf(bytes, cutAfter = Infinity) {
  let at = 0;
  return new ReadableStream({
    pull(output) {
      if (at >= cutAfter) return output.error(new TypeError('Cut.'));
      if (at >= bytes.length) return output.close();
      output.enqueue(bytes.slice(at, (at += 30_000)));
    },
  });
}

/** Answers as a server with these traits does. Each of `faults` is used up by one request: a status, `drop` or `cut`. */
function answer({ bytes, faults, ranges = true, cap = Infinity, statesSize = true, isWholeFromStart, etag }, range) {
  const fault = faults.shift();
  if (fault === 'drop') throw new TypeError('Failed to fetch');
  if (Number(fault)) return new Response(null, { status: fault });
  const respond = (status, body, headers) =>
    new Response(streamOf(body, fault === 'cut' ? body.length / 2 : Infinity), {
      status,
      headers: { 'Content-Length': body.length, ...(etag && { ETag: etag }), ...headers },
    });
  const [, first, last] = /(\d+)-(\d*)/.exec(range) ?? [];
  if (!ranges || !first || (isWholeFromStart && first === '0')) return respond(200, bytes);
  const [start, size] = [Number(first), statesSize ? bytes.length : '*'];
  const end = Math.min(bytes.length, start + cap, Number(last || Infinity) + 1);
  if (start >= end) return new Response(null, { status: 416 });
  return respond(206, bytes.subarray(start, end), { 'Content-Range': `bytes ${start}-${end - 1}/${size}` });
}

/** A resource, and apart from it a file, on a made-up server, whose traits a test may change. Its pauses take no time. */
export function resourceOn(traits) {
  const server = { faults: [], requests: [], ...traits };
  globalThis.fetch = async (_, { headers }) => {
    server.requests.push(headers.Range);
    return answer(server, headers.Range);
  };
  const load = new AbortController();
  const { signal } = load;
  const backoff = Object.assign(new Backoff(), { due: async () => {} });
  backoff.bePatient();
  const replacements = [];
  const source = createSource('/film', {}, new Access(null), signal);
  const host = { paused: true, ...traits.host };
  const owner = { signal, backoff, host, progressed() {}, replaced: (error) => replacements.push(error) };
  const [resource, file] = [new MediaResource(source, owner), new MediaFile(source, owner)];
  return { resource, file, host, source, server, signal, replacements, end: () => load.abort() };
}
