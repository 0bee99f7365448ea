import { loading } from '../conformance/loading.js';
import { stopSequence } from '../conformance/stop-sequence.js';
import { conformance } from '../conformance/suite.js';
import { time } from '../conformance/time.js';
import { transport } from '../conformance/transport.js';

// An iPhone has nothing else.
delete window.MediaSource;

export const onManagedSource = (subject) =>
  describe('with only ManagedMediaSource', () =>
    conformance({ ...subject, sections: [loading, transport, stopSequence, time] }));
