import { EncodedPacketSink, MPEG_TS, type InputAudioTrack, type InputVideoTrack } from 'mediabunny';
import type { BackendContext, Playback } from '../../player/backend.js';
import { MediaCtrlError } from '../../player/errors.js';
import { resumingSource } from '../../playback/bytes/resuming-source.js';
import { describeMissing, type MissingTrack } from '../../playback/codec-names.js';
import { FedPlayback } from '../../playback/feed/fed-playback.js';
import { EPSILON, type FrameAt } from '../../playback/frames/frame-times.js';
import { openInput } from './input.js';
import { routesProducer } from './producer.js';
import { routeOf, type Route } from './tracks.js';

/** How the tracks of a file reach the browser, and which of them cannot. */
interface Plan {
  readonly routes: Route[];
  readonly missing: MissingTrack[];
}

export async function open(context: BackendContext): Promise<Playback> {
  const source = resumingSource(context);
  const input = await openInput(source, context.signal);
  const video = await input.getPrimaryVideoTrack();
  const audio = await input.getPrimaryAudioTrack();
  const tracks = [video, audio].filter((track) => track !== null);
  if (!tracks.length) throw new Error('The file has no track that can be read.');

  // The picture has to begin with its key frame, also where an edit list hides that.
  const firstFrame = (await video?.getFirstTimestamp()) ?? Infinity;
  const firstSample = (await audio?.getFirstTimestamp()) ?? Infinity;
  const origin = Math.min(firstFrame, Math.max(0, firstSample));

  const plan = await planRoutes(tracks, origin);
  // The demuxer leaves out the streams of a transport stream whose codec it does not know.
  if ((await input.getFormat()) === MPEG_TS && tracks.length < 2) {
    const { findUnlistedTrack } = await import('./transport-stream.js');
    const unlisted = await findUnlistedTrack(source, video ? 'audio' : 'video');
    if (unlisted) plan.missing.push(unlisted);
  }
  reportMissing(context, plan);

  const end = (await input.getDurationFromMetadata()) || (await input.computeDuration(tracks));
  const playback = new FedPlayback(context, routesProducer(plan.routes, end - origin));
  const showsPicture = video && !plan.missing.some(({ kind }) => kind === 'video');
  return playback.open(showsPicture ? frameTimes(video, firstFrame, origin) : undefined);
}

async function planRoutes(tracks: readonly (InputVideoTrack | InputAudioTrack)[], origin: number): Promise<Plan> {
  const plan: Plan = { routes: [], missing: [] };
  for (const track of tracks) {
    const route = await routeOf(track, origin);
    if (route) {
      plan.routes.push(route);
    } else {
      const codec = (await track.getCodec()) ?? (await track.getInternalCodecId());
      plan.missing.push({ kind: track.isVideoTrack() ? 'video' : 'audio', codec: String(codec) });
    }
  }
  return plan;
}

/** Throws if no track can be played, and otherwise as `partial` does. */
function reportMissing(context: BackendContext, { routes, missing }: Plan): void {
  for (const track of missing) {
    const message = describeMissing(track);
    if (!routes.length) throw new MediaCtrlError('unsupported', message, { finding: 'missing-codec' });
    context.partial(`missing-${track.kind}`, message);
  }
}

function frameTimes(video: InputVideoTrack, firstFrame: number, origin: number): FrameAt {
  const sink = new EncodedPacketSink(video);
  return async (time) => {
    const packet = await sink.getPacket(time + origin + EPSILON, { metadataOnly: true });
    return (packet?.timestamp ?? firstFrame) - origin;
  };
}
