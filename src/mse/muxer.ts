import { Mp4OutputFormat, Output, StreamTarget, WebMOutputFormat, type StreamTargetChunk } from 'mediabunny';
import type { SourceBufferWriter } from './producer.js';

const WEBM_TYPES = ['video/webm', 'audio/webm'];
const FRAGMENT_SECONDS = 0.25;

/** A muxer for one track of `type`, whose fragments go to the writer. It is cancelled with `signal`. */
export function createMuxer(type: string, bufferWriter: SourceBufferWriter, signal: AbortSignal, offset = 0): Output {
  const format = WEBM_TYPES.some((webm) => type.startsWith(webm))
    ? new WebMOutputFormat({ appendOnly: true, minimumClusterDuration: FRAGMENT_SECONDS })
    : new Mp4OutputFormat({ fastStart: 'fragmented', minimumFragmentDuration: FRAGMENT_SECONDS });
  const write = ({ data }: StreamTargetChunk): Promise<void> =>
    bufferWriter.append(data, offset).catch((error: unknown) => {
      if (!signal.aborted) throw error;
    });
  const output = new Output({ format, target: new StreamTarget(new WritableStream({ write })) });
  // Chromium refuses two WebM tracks whose dates differ.
  output.setMetadataTags({ creationTime: null });
  signal.addEventListener('abort', () => {
    if (output.state !== 'started') return;
    output.cancel().catch(() => {
      // The run is over, and so is any interest in it.
    });
  });
  return output;
}
