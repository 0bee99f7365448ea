import { loaded } from '../../support/harness.js';
import { headers } from './headers.js';
import { lifecycle } from './lifecycle.js';
import { loading } from './loading.js';
import { network } from './network.js';
import { stopSequence } from './stop-sequence.js';
import { time } from './time.js';
import { transport } from './transport.js';
import { webFace } from './web-face.js';

/**
 * The contract, as every backend must keep it. Each has a file in `backends/` that calls this.
 * `file` is 2 seconds long, and if it has a picture, 50 numbered frames of 320 × 180.
 */
export function conformance({
  backend,
  file,
  picture = true,
  steps = picture,
  attributes = '',
  manifest = false,
  firstFrameMs = 0,
  setUp,
  sections,
}) {
  // The page's own element makes its own requests.
  const isSlotted = backend === 'element';
  const subject = {
    backend,
    file,
    picture,
    steps,
    isSlotted,
    attributes,
    manifest,
    firstFrameMs,
    open: (more = '') => loaded(file, `${attributes} ${more}`),
  };
  describe(`conformance of ${backend} on ${file}`, () => {
    setUp?.();
    const ofRequests = isSlotted ? [] : [network, headers];
    for (const section of sections ?? [loading, transport, stopSequence, time, webFace, lifecycle, ...ofRequests]) {
      describe(section.name, () => section(subject));
    }
  });
}
