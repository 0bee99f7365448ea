import { HEAD_LENGTH, identify } from '../../probe/file-types.js';
import { readHead } from '../../io/read-head.js';
import type { VideoPlayback } from '../../video/video-playback.js';

/** Ends the browser's turn if what it is still trying to make out is a transport stream. */
export async function giveWayToRemux({ context, picture }: VideoPlayback): Promise<void> {
  const head = await readHead(await context.source.fetch({ signal: context.signal }), HEAD_LENGTH);
  if (picture.readyState || identify(head)?.type !== 'video/mp2t') return;
  context.report.failed(new Error('The browser cannot play an MPEG transport stream.'));
}
