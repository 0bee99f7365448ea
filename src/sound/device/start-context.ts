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

/** Its cause is a `NotAllowedError`, as from `play()` of a `<video>`. */
function noGesture(): SoundError {
  const message = 'The browser wants a click or a key press before it plays sound.';
  return new SoundError(SOUND_INVDEV, message, { cause: new DOMException(message, 'NotAllowedError') });
}

/** Resumes the context, with a timeout: `resume()` never settles if the context is not allowed to start. */
export function startContext(context: AudioContext): Promise<void> {
  // Safari needs a recent gesture; others accept any earlier one. In Safari, every failure means no gesture.
  const isStrict = !!audioSession();
  const hadGesture = navigator.userActivation?.[isStrict ? 'isActive' : 'hasBeenActive'] ?? false;
  return new Promise((resolve, reject) => {
    const giveUp = (): void => {
      if (context.state === 'running') return resolve();
      // Cancel the pending `resume()`, or the context would start by itself at the next click.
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
