import { BlobSource, MPEG_TS, type Input, type InputVideoTrack } from 'mediabunny';
import type { BackendContext, Playback } from '../../player/backend.js';
import { openOnce } from '../../player/frames.js';
import { resumingSource } from '../../playback/bytes/resuming-source.js';
import { FedPlayback } from '../../playback/feed/fed-playback.js';
import { requestStart } from './first-response.js';
import { openInput } from './input.js';
import { planRoutes, reportMissing } from './plan.js';
import { routesProducer } from './producer.js';

export async function open(context: BackendContext): Promise<Playback> {
  if (context.source.blob) return openFile(context);
  const { response, endlessHead, requestedAt } = await requestStart(context);
  if (!endlessHead) return openFile(context, response);
  const { openBroadcast } = await import('./broadcast.js');
  return openBroadcast(context, response, endlessHead, requestedAt);
}

async function openFile(context: BackendContext, response?: Response): Promise<Playback> {
  const source = resumingSource(context);
  const input = await openInput(source, context.signal, response);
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
  if (showsPicture) offerPictures(playback, video, -origin, input);
  return playback.open();
}

function offerPictures(playback: FedPlayback, video: InputVideoTrack, shift: number, input: Input): void {
  playback.offerFrames(async () => {
    const { openTrackStepper } = await import('../../playback/frames/track-stepper.js');
    return openTrackStepper(playback, video, shift);
  });
  playback.previews = openOnce(async () => {
    const { filePreviews, trackPreviews } = await import('../../playback/frames/file-previews.js');
    // A file that is in memory, as its server ignores `Range`, is not fetched again.
    return input.source instanceof BlobSource
      ? trackPreviews(playback, video, shift)
      : filePreviews(playback, () => shift);
  });
}
