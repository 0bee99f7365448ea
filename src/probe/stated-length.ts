// Detects truncated AU and ASF files, which would otherwise just play as shorter ones.
import type { ByteSource } from '../sound/io/byte-source.js';
import { latin1, viewOf } from '../util/bytes.js';
import { endsBefore, statedEnd } from './cut-short.js';
import type { Container } from './media-info.js';

const ASF_FILE_PROPERTIES = '\xa1\xdc\xab\x8c\x47\xa9\xcf\x11';
const ASF_BROADCAST_FLAG = 1;

export function readContainer(file: ByteSource, head: Uint8Array): Container {
  return { tracks: [], isCutShort: head.length >= 24 && endsBefore(file, endOfMedia(head)) };
}

/** 0 where none is stated. */
function endOfMedia(head: Uint8Array): number {
  const text = latin1(head);
  const view = viewOf(head);
  if (text.startsWith('.snd')) return statedEnd(view.getUint32(4), view.getUint32(8));
  const properties = text.indexOf(ASF_FILE_PROPERTIES);
  if (properties < 0 || (head[properties + 88] ?? ASF_BROADCAST_FLAG) & ASF_BROADCAST_FLAG) return 0;
  // The packets follow the header, and are all of one size. An index may follow those.
  const [packets, packetSize] = [56, 92].map((at) => view.getUint32(Math.min(properties + at, head.length - 4), true));
  return view.getUint32(16, true) + packets! * packetSize!;
}
