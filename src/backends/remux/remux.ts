import {
  ADTS,
  BlobSource,
  EncodedPacketSink,
  FLAC,
  Input,
  MATROSKA,
  MP3,
  MP4,
  MPEG_TS,
  QTFF,
  UrlSource,
  WEBM,
} from 'mediabunny';
import type { BackendContext, Playback } from '../../player/backend.js';
import { MediaCtrlError } from '../../player/errors.js';
import { randomAccess } from '../../playback/bytes/random-access.js';
import { describeMissing } from '../../playback/codec-names.js';
import { FedPlayback } from '../../playback/feed/fed-playback.js';
import { EPSILON } from '../../playback/frames/frame-times.js';
import { resumingSource } from '../../playback/bytes/resuming-source.js';
import { routeOf, type Route } from './tracks.js';

const LEAD_SECONDS = 8;
const RETRIES = 2;

export async function open(context: BackendContext): Promise<Playback> {
  const { signal } = context;
  const source = resumingSource(context);
  const bytes = await randomAccess(source);
  signal.throwIfAborted();
  const input = new Input({
    // The last three are for a browser that gave up on a connection that was cut early.
    formats: [MP4, QTFF, MATROSKA, WEBM, MPEG_TS, FLAC, MP3, ADTS],
    source:
      typeof bytes === 'number'
        ? new UrlSource(source.url, {
            fetchFn: (_, init) => source.fetch(init),
            getRetryDelay: (attempts, error) =>
              attempts > RETRIES || error instanceof MediaCtrlError ? null : 0.3 * attempts,
            maxCacheSize: 16 * 2 ** 20,
            handleUnhandledError: () => 'A read ahead failed. The read that needs those bytes will say so.',
          })
        : new BlobSource(bytes),
  });
  signal.addEventListener('abort', () => input.dispose());

  const [video, audio] = [await input.getPrimaryVideoTrack(), await input.getPrimaryAudioTrack()];
  const tracks = [video, audio].filter((track) => !!track);
  if (!tracks.length) throw new Error('The file has no track that can be read.');
  // The picture has to begin with its key frame, also where an edit list hides that.
  const firstFrame = (await video?.getFirstTimestamp()) ?? Infinity;
  const origin = Math.min(firstFrame, Math.max(0, (await audio?.getFirstTimestamp()) ?? Infinity));

  const routes: Route[] = [];
  const missing: ['video' | 'audio', string][] = [];
  for (const track of tracks) {
    const route = await routeOf(track, origin);
    if (route) routes.push(route);
    else
      missing.push([
        track === video ? 'video' : 'audio',
        String((await track.getCodec()) ?? (await track.getInternalCodecId())),
      ]);
  }
  // The demuxer leaves out the streams of a transport stream whose codec it does not know.
  if ((await input.getFormat()) === MPEG_TS && tracks.length < 2) {
    const { unlistedStream } = await import('./transport-stream.js');
    missing.push(...(await unlistedStream(source, video ? 'audio' : 'video')));
  }
  if (!routes.length) throw new MediaCtrlError('unsupported', describeMissing(...missing[0]!));
  for (const [kind, codec] of missing) context.partial(`missing-${kind}`, describeMissing(kind, codec));

  const duration = ((await input.getDurationFromMetadata()) || (await input.computeDuration(tracks))) - origin;
  const playback = new FedPlayback(context, {
    duration,
    types: routes.map(({ type }) => type),
    lead: LEAD_SECONDS,
    async produce(from, outlets, run): Promise<number> {
      const feeds = routes.map((route, index) =>
        route.feed(from, outlets[index]!, run).finally(outlets[index]!.finish),
      );
      try {
        return Math.max(...(await Promise.all(feeds)));
      } catch (cause) {
        // The next run must find the buffers at rest.
        if (run.aborted) await Promise.allSettled(feeds);
        if (cause instanceof MediaCtrlError) throw cause;
        const lost = cause instanceof TypeError && /fetch|network|load failed/i.test(cause.message);
        throw new MediaCtrlError(
          lost ? 'network' : 'decode',
          lost
            ? 'The connection broke before the media had arrived.'
            : `The media is damaged. ${(cause as Error).message}`,
          { cause },
        );
      }
    },
  });

  const sink = video && routes[0]!.type.startsWith('video') && new EncodedPacketSink(video);
  const frameAt = async (time: number): Promise<number> =>
    ((await (sink as EncodedPacketSink).getPacket(time + origin + EPSILON, { metadataOnly: true }))?.timestamp ??
      firstFrame) - origin;
  return playback.open(sink ? frameAt : undefined);
}
