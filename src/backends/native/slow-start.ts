import { readHead } from '../../io/read-head.js';
import { HEAD_LENGTH, identify } from '../../probe/file-types.js';
import type { Video } from '../../video/video.js';

/** Ends the browser's turn if what it is still trying to make out is a transport stream. */
export async function giveWayToRemux({ context, element: picture }: Video): Promise<void> {
  const head = await readHead(await context.source.fetch({ signal: context.signal }), HEAD_LENGTH);
  if (picture.readyState || identify(head)?.type !== 'video/mp2t') return;
  context.report.failed(new Error('The browser cannot play an MPEG transport stream.'));
}
