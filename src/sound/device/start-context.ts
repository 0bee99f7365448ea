import { SOUND_INVDEV, SoundError } from '../errors.js';

const PATIENCE_MS = 5000;
const PATIENCE_WITHOUT_GESTURE_MS = 1000;

export function createContext(options?: AudioContextOptions): AudioContext {
  if (!globalThis.AudioContext)
    throw new SoundError(SOUND_INVDEV, 'There is no Web Audio here: SoundDevice needs a page.');
  return new AudioContext(options);
}

/** A context that may not run never says so, so time has to tell. */
export function startContext(context: AudioContext): Promise<void> {
  const hadGesture = navigator.userActivation?.hasBeenActive ?? false;
  return new Promise((resolve, reject) => {
    const giveUp = (): void => {
      if (context.state === 'running') return resolve();
      // Or the context would begin by itself at the next click.
      if (context.state !== 'closed') void context.suspend();
      const message = hadGesture
        ? 'The sound device did not start. Check that speakers or headphones are connected.'
        : 'The browser wants a click or a key press before it plays sound.';
      reject(
        new SoundError(
          SOUND_INVDEV,
          message,
          hadGesture ? {} : { cause: new DOMException(message, 'NotAllowedError') },
        ),
      );
    };
    const timer = setTimeout(giveUp, hadGesture ? PATIENCE_MS : PATIENCE_WITHOUT_GESTURE_MS);
    void context
      .resume()
      .then(resolve, reject)
      .then(() => clearTimeout(timer));
  });
}
