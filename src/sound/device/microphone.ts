import { SOUND_INVDEV, SoundError } from '../errors.js';
import type { Samples } from '../samples.js';
import { claimAudioSession } from './audio-session.js';
import workletCode from './capture-worklet.js?text';
import { createContext, startContext } from './start-context.js';

const ADVICE: Record<string, string> = {
  NotAllowedError:
    'Access to the microphone was refused. Allow it in the browser’s settings for this site, and try again.',
  NotFoundError: 'No microphone was found. Plug one in, and try again.',
  OverconstrainedError: 'The chosen microphone was not found. Plug it in, or choose another.',
  NotReadableError: 'The microphone cannot be read. Close any other program that uses it, and try again.',
};

export interface MicrophoneListener {
  heard(samples: Samples, sampleRate: number): void;
  lost(error: SoundError): void;
}

/** A strict policy allows only the file. A bundler that has shipped the file has also renamed it; the others get a blob. */
async function addCaptureWorklet({ audioWorklet }: AudioContext): Promise<void> {
  // The query keeps Vite from making a data address of it.
  const file = new URL('./capture-worklet.js?no-inline', import.meta.url);
  if (!file.pathname.endsWith('/capture-worklet.js')) return audioWorklet.addModule(file);
  const url = URL.createObjectURL(new Blob([workletCode], { type: 'text/javascript' }));
  await audioWorklet.addModule(url).finally(() => URL.revokeObjectURL(url));
}

/** Captures until `signal` aborts, which releases the microphone, also while the viewer is still being asked for it. */
export async function openMicrophone(
  channels: number,
  constraints: MediaTrackConstraints | undefined,
  listener: MicrophoneListener,
  signal: AbortSignal,
): Promise<void> {
  if (!globalThis.navigator?.mediaDevices) {
    throw new SoundError(SOUND_INVDEV, 'A microphone can be used only by a page on HTTPS or on localhost.');
  }
  claimAudioSession(listener, 'play-and-record');
  signal.addEventListener('abort', () => claimAudioSession(listener));
  try {
    // The processing that browsers apply for calls is off unless asked for: a recording is to be what was there.
    const raw = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
    const stream = await navigator.mediaDevices.getUserMedia({
      audio: { ...raw, channelCount: channels, ...constraints },
    });
    const release = (): void => stream.getTracks().forEach((track) => track.stop());
    if (signal.aborted) return release();
    signal.addEventListener('abort', release);
    const unplugged = new SoundError(
      SOUND_INVDEV,
      'The microphone was unplugged or switched off. Check it, and record again.',
    );
    stream.getAudioTracks()[0]?.addEventListener('ended', () => listener.lost(unplugged), { signal });

    // At the hardware's rate, as Firefox connects a microphone to no other.
    const context = createContext();
    signal.addEventListener('abort', () => void context.close());
    await addCaptureWorklet(context);
    const capture = new AudioWorkletNode(context, 'media-ctrl-capture', {
      channelCount: channels,
      channelCountMode: 'explicit',
    });
    capture.port.onmessage = ({ data }: MessageEvent<Samples>): void => listener.heard(data, context.sampleRate);
    signal.addEventListener('abort', () => {
      capture.port.onmessage = null;
    });
    // The node gives silence, but is run only while it leads somewhere.
    context.createMediaStreamSource(stream).connect(capture).connect(context.destination);
    await startContext(context);
  } catch (cause) {
    if (signal.aborted) return;
    if (cause instanceof SoundError) throw cause;
    const { name, message } = cause as Error;
    throw new SoundError(SOUND_INVDEV, ADVICE[name] ?? `The microphone could not be opened: ${message}`, { cause });
  }
}
