import { SOUND_INVDEV, SoundError } from '../errors.js';
import { audioSession } from './audio-session.js';

const PATIENCE_MS = 5000;
const PATIENCE_WITHOUT_GESTURE_MS = 1000;

export function createContext(options?: AudioContextOptions): AudioContext {
  if (!globalThis.AudioContext) {
    throw new SoundError(SOUND_INVDEV, 'There is no Web Audio here: SoundDevice needs a page.');
  }
  return new AudioContext(options);
}

function noDevice(): SoundError {
  return new SoundError(
    SOUND_INVDEV,
    'The sound device did not start. Check that speakers or headphones are connected.',
  );
}

/** Its cause is what `play()` of a `<video>` rejects with. */
function noGesture(): SoundError {
  const message = 'The browser wants a click or a key press before it plays sound.';
  return new SoundError(SOUND_INVDEV, message, { cause: new DOMException(message, 'NotAllowedError') });
}

/** A context that may not run never says so, so time has to tell. */
export function startContext(context: AudioContext): Promise<void> {
  // Safari wants a recent gesture, where others are content with any. There a start fails only by being refused.
  const isStrict = !!audioSession();
  const hadGesture = navigator.userActivation?.[isStrict ? 'isActive' : 'hasBeenActive'] ?? false;
  return new Promise((resolve, reject) => {
    const giveUp = (): void => {
      if (context.state === 'running') return resolve();
      // Or the context would begin by itself at the next click.
      if (context.state !== 'closed') void context.suspend();
      reject(hadGesture && !isStrict ? noDevice() : noGesture());
    };
    const timer = setTimeout(giveUp, hadGesture ? PATIENCE_MS : PATIENCE_WITHOUT_GESTURE_MS);
    void context
      .resume()
      .then(resolve, isStrict ? giveUp : reject)
      .then(() => clearTimeout(timer));
  });
}
