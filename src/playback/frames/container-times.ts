import { BlobSource, EncodedPacketSink, Input, MATROSKA, MP4, QTFF, UrlSource, WEBM } from 'mediabunny';
import type { Source } from '../../player/source.js';
import { shiftsTrackStart } from '../quirks.js';
import { EPSILON, type FrameAt } from './frame-times.js';
import { probedFirstFrameTime } from './probed-times.js';

const HEADERS_ONLY = { metadataOnly: true };

/** Looks frames up in the file's container, reading only the parts that a lookup needs. */
export async function containerTimes(
  video: HTMLVideoElement,
  source: Source,
  blob: Blob | undefined,
  signal: AbortSignal,
): Promise<FrameAt> {
  signal.throwIfAborted();
  const input = new Input({
    formats: [MP4, QTFF, MATROSKA, WEBM],
    source: blob
      ? new BlobSource(blob)
      : new UrlSource(source.url, {
          fetchFn: (_, init) => source.fetch(init),
          getRetryDelay: () => null,
          handleUnhandledError: () => {
            // A read ahead failed. The lookup that needs those bytes will say so.
          },
        }),
  });
  signal.addEventListener('abort', () => input.dispose());
  const track = await input.getPrimaryVideoTrack();
  const sink = track && new EncodedPacketSink(track);
  const first = (await sink?.getFirstPacket(HEADERS_ONLY))?.timestamp;
  if (!sink || first === undefined) throw new Error('The container lists no frames.');

  // A browser that moves the track is asked where the first frame went.
  const shift = first !== 0 && shiftsTrackStart() ? (await probedFirstFrameTime(video, signal)) - first : 0;
  return async (time) => {
    const packet = await sink.getPacket(time - shift + EPSILON, HEADERS_ONLY);
    return (packet?.timestamp ?? first) + shift;
  };
}
