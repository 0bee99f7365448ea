// Decodes with libbitsub. It runs in a worker, as terminating that is the only way to free WebAssembly memory.
import { initSync, PgsParser, VobSubParser } from 'libbitsub/pkg';
import wasm from 'libbitsub/pkg/libbitsub_bg.wasm?gzip-base64';
import { joinBytes, viewOf } from '../../util/bytes.js';
import { toSup } from './pgs.js';
import type { Bitmap, Composition, DecodeReply, DecodeRequest } from './protocol.js';

const NOTHING: Composition = { width: 0, height: 0, bitmaps: [] };
const ONE_SUBTITLE = 'timestamp: 00:00:00:000, filepos: 000000000';

/** A `.sub` file has each subtitle in a packet of MPEG's private stream 1. Matroska leaves that out. */
function toSub(bytes: Uint8Array): Uint8Array {
  const header = Uint8Array.of(0, 0, 1, 0xbd, 0, 0, 0x80, 0, 0, 0x20);
  viewOf(header).setUint16(4, bytes.length + 4);
  return joinBytes([header, bytes]);
}

function takeBitmap(decoded: Omit<Bitmap, 'rgba'> & { getRgba(): Uint8Array; free(): void }): Bitmap {
  const { x, y, width, height } = decoded;
  const rgba = decoded.getRgba();
  decoded.free();
  return { x, y, width, height, rgba };
}

function decodePgs({ samples }: DecodeRequest): Composition | undefined {
  const parser = new PgsParser();
  try {
    const count = parser.parse(toSup(joinBytes(samples)));
    if (!count) return undefined;
    const frame = parser.renderAtIndex(count - 1);
    if (!frame) return parser.lastRenderIssue === 'EMPTY_CUE' ? NOTHING : undefined;
    const { width, height, compositionCount: length } = frame;
    const bitmaps = Array.from({ length }, (_, index) => takeBitmap(frame.getComposition(index)!));
    frame.free();
    return length ? { width, height, bitmaps } : undefined;
  } finally {
    parser.free();
  }
}

function decodeVobSub({ header, samples }: DecodeRequest): Composition | undefined {
  const parser = new VobSubParser();
  try {
    parser.loadFromData(`${header.replace(/^timestamp:.*/gm, '')}\n${ONE_SUBTITLE}\n`, toSub(samples.at(-1)!));
    parser.setDebandEnabled(false);
    const frame = parser.renderAtIndex(0);
    if (!frame) return undefined;
    const { screenWidth: width, screenHeight: height } = frame;
    return { width, height, bitmaps: [takeBitmap(frame)], duration: parser.getCueDuration(0) / 1000 };
  } finally {
    parser.free();
  }
}

function answer(request: DecodeRequest): DecodeReply {
  try {
    const composition = request.format === 'pgs' ? decodePgs(request) : decodeVobSub(request);
    return composition ? { composition } : { damaged: true };
  } catch {
    return { damaged: true };
  }
}

async function start(): Promise<void> {
  const packed = new Blob([Uint8Array.from(atob(wasm), (character) => character.charCodeAt(0))]);
  const module = await new Response(packed.stream().pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
  initSync({ module });
}

const started = start();

async function respond(request: DecodeRequest): Promise<void> {
  const reply = await started.then(
    () => answer(request),
    (error: unknown) => ({ blocked: String(error) }),
  );
  const transfer =
    'composition' in reply ? reply.composition.bitmaps.map(({ rgba }) => rgba.buffer as ArrayBuffer) : [];
  postMessage(reply, { transfer });
}

addEventListener('message', ({ data }: MessageEvent<DecodeRequest>) => void respond(data));
