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

/** What the worklet has captured. */
export interface Batch {
  readonly samples: Samples;
  readonly isPaused: boolean;
}

export interface Microphone {
  setPaused(paused: boolean): void;
  /** Resolves after the abort, once the listener has received all that was captured before it. */
  readonly ended: Promise<void>;
}

export interface MicrophoneListener {
  heard(batch: Batch, sampleRate: number): void;
  lost(error: SoundError): void;
}

/** Uses the worklet's file if a bundler has shipped (and so renamed) it, as a strict CSP needs. Otherwise a blob. */
async function addCaptureWorklet({ audioWorklet }: AudioContext): Promise<void> {
  // The query keeps Vite from inlining it as a `data:` URL.
  const file = new URL('./capture-worklet.js?no-inline', import.meta.url);
  if (!file.pathname.endsWith('/capture-worklet.js')) return audioWorklet.addModule(file);
  const url = URL.createObjectURL(new Blob([workletCode], { type: 'text/javascript' }));
  await audioWorklet.addModule(url).finally(() => URL.revokeObjectURL(url));
}

/** On abort, waits for the worklet to acknowledge `end` after its last batch, and then closes the context. */
async function closeOnAbort(
  context: AudioContext,
  capturing: { port?: MessagePort },
  signal: AbortSignal,
): Promise<void> {
  await new Promise((resolve) => signal.addEventListener('abort', resolve));
  const { port } = capturing;
  if (port && context.state === 'running') {
    await new Promise<void>((resolve) => {
      port.addEventListener('message', ({ data }) => void (data || resolve()));
      context.addEventListener('statechange', () => resolve());
      port.postMessage('end');
    });
  }
  port?.close();
  void context.close();
}

/** Captures until `signal` aborts. That releases the microphone, even if the permission prompt is still open. */
export async function openMicrophone(
  channels: number,
  constraints: MediaTrackConstraints | undefined,
  listener: MicrophoneListener,
  signal: AbortSignal,
): Promise<Microphone | undefined> {
  if (!globalThis.navigator?.mediaDevices) {
    throw new SoundError(SOUND_INVDEV, 'A microphone can be used only by a page on HTTPS or on localhost.');
  }
  claimAudioSession(listener, 'play-and-record');
  signal.addEventListener('abort', () => claimAudioSession(listener));
  try {
    // Turn off the browser's voice processing unless the page asks for it, so that the recording is unaltered.
    const raw = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
    const stream = await navigator.mediaDevices.getUserMedia({
      audio: { ...raw, channelCount: channels, ...constraints },
    });
    const release = (): void => stream.getTracks().forEach((track) => track.stop());
    if (signal.aborted) return void release();
    signal.addEventListener('abort', release);
    const unplugged = new SoundError(
      SOUND_INVDEV,
      'The microphone was unplugged or switched off. Check it, and record again.',
    );
    stream.getAudioTracks()[0]?.addEventListener('ended', () => listener.lost(unplugged), { signal });

    // At the hardware's rate, as Firefox connects a microphone to no other.
    const context = createContext();
    // The worklet's node is made later, or never.
    const capturing: { port?: MessagePort } = {};
    const ended = closeOnAbort(context, capturing, signal);
    await addCaptureWorklet(context);
    const capture = new AudioWorkletNode(context, 'media-ctrl-capture', {
      channelCount: channels,
      channelCountMode: 'explicit',
    });
    const { port } = capture;
    capturing.port = port;
    port.onmessage = ({ data }: MessageEvent<Batch | null>): void => {
      if (data) listener.heard(data, context.sampleRate);
      else port.onmessage = null;
    };
    // The node outputs silence, but is processed only while connected to the destination.
    context.createMediaStreamSource(stream).connect(capture).connect(context.destination);
    await startContext(context);
    return { ended, setPaused: (paused) => port.postMessage(paused ? 'pause' : 'resume') };
  } catch (cause) {
    if (signal.aborted) return undefined;
    if (cause instanceof SoundError) throw cause;
    const { name, message } = cause as Error;
    throw new SoundError(SOUND_INVDEV, ADVICE[name] ?? `The microphone could not be opened: ${message}`, { cause });
  }
}
