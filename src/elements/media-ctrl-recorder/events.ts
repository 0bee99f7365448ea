import type { SoundError } from '../../sound/errors.js';

export class RecorderErrorEvent extends Event {
  constructor(readonly error: SoundError) {
    super('recorder-error', { bubbles: true, composed: true });
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'recorder-error': RecorderErrorEvent;
    'recorder-statechanged': Event;
  }
}
