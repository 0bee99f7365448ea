import { Mp4OutputFormat, Output, StreamTarget, WebMOutputFormat, type StreamTargetChunk } from 'mediabunny';
import type { Outlet } from './producer.js';

/** A muxer for one track of `type`, whose fragments go to the outlet. It is cancelled with `signal`. */
export function createMuxer(type: string, outlet: Outlet, signal: AbortSignal, offset = 0): Output {
  const format = type.includes('webm')
    ? new WebMOutputFormat({ appendOnly: true, minimumClusterDuration: 0.25 })
    : new Mp4OutputFormat({ fastStart: 'fragmented', minimumFragmentDuration: 0.25 });
  const write = ({ data }: StreamTargetChunk): Promise<void> =>
    outlet.append(data, offset).catch((error: unknown) => {
      if (!signal.aborted) throw error;
    });
  const output = new Output({ format, target: new StreamTarget(new WritableStream({ write })) });
  // Chromium refuses two WebM tracks whose dates differ.
  output.setMetadataTags({ creationTime: null });
  signal.addEventListener('abort', () => {
    if (output.state === 'started') output.cancel().catch(() => 'The run is over, and so is any interest in it.');
  });
  return output;
}
