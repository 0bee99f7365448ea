import { readHead } from '../../player/read-head.js';
import type { Source } from '../../player/source.js';

const HEAD_LENGTH = 512 * 1024;

/** Looks in the start of a transport stream for the packets that begin a picture, or a stretch of MPEG or DTS sound. */
export async function unlistedStream(source: Source, kind: 'video' | 'audio'): Promise<['video' | 'audio', string][]> {
  const head = await readHead(await source.fetch({ headers: { Range: `bytes=0-${HEAD_LENGTH - 1}` } }), HEAD_LENGTH);
  // Blu-ray and camcorder files put four bytes before each packet.
  const [first, size] = head[0] === 0x47 && head[188] === 0x47 ? [0, 188] : [4, 192];
  for (let at = first; at + 188 <= head.length; at += size) {
    const payload = at + 4 + (head[at + 3]! & 0x20 ? head[at + 4]! + 1 : 0);
    const beginsPes = head[at + 1]! & 0x40 && !head[payload] && !head[payload + 1] && head[payload + 2] === 1;
    const id = head[payload + 3]!;
    if (beginsPes && kind === 'video' && id >> 4 === 0xe) return [[kind, 'V_MPEG2']];
    if (beginsPes && kind === 'audio' && (id >> 5 === 6 || id === 0xfd)) return [[kind, 'MPEG or DTS']];
  }
  return [];
}
