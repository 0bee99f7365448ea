import { MPEG_TS, type InputAudioTrack, type InputVideoTrack } from 'mediabunny';
import { randomAccess } from '../../io/random-access.js';
import { resumingSource } from '../../io/resuming-source.js';
import type { BackendContext, Playback } from '../../player/backend.js';
import { openWithText } from '../../tracks/file-text.js';
import { MsePlayback } from '../../video/mse-playback.js';
import type { VideoPlayback } from '../../video/video-playback.js';
import { audioChoicesOf, pickAudio, type AudioListing } from '../audio-choices.js';
import { canDecode } from './decoders.js';
import { requestStart } from './first-response.js';
import { openInput } from './input.js';
import { planClock, planRoutes, reportMissing } from './plan.js';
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
  const fileOrSize = await randomAccess(source, response);
  const held = typeof fileOrSize === 'number' ? undefined : fileOrSize;
  const input = openInput(source, held, context.signal);
  const video = await input.getPrimaryVideoTrack();
  const allAudio = await input.getAudioTracks();
  const listings = await Promise.all(allAudio.map(listingOf));
  const audioIndex = pickAudio(context, listings);
  const audio = allAudio[audioIndex];
  const tracks = [video, audio].filter((track) => !!track);
  if (!tracks.length) throw new Error('The file has no track that can be read.');

  // The video has to begin with its key frame, also where an edit list hides that.
  const firstFrame = (await video?.getFirstTimestamp()) ?? Infinity;
  const firstSample = (await audio?.getFirstTimestamp()) ?? Infinity;
  const origin = Math.min(firstFrame, Math.max(0, firstSample));

  const isPainted = video && (await needsPainter(video));
  const plan = isPainted ? await planClock(video, audio, origin) : await planRoutes(tracks, origin);
  // The demuxer leaves out the streams of a transport stream whose codec it does not know.
  if ((await input.getFormat()) === MPEG_TS && tracks.length < 2) {
    const { findUnlistedTrack } = await import('./transport-stream.js');
    const unlisted = await findUnlistedTrack(source, video ? 'audio' : 'video');
    if (unlisted) plan.missing.push(unlisted);
  }
  reportMissing(context, plan);

  const end = (await input.getDurationFromMetadata()) || (await input.computeDuration(tracks));
  const producer = routesProducer(plan.routes, end - origin);
  const choices = { audio: audioChoicesOf(context, listings, audioIndex) };
  const shown = plan.missing.some(({ kind }) => kind === 'video') ? null : video;
  const opening = isPainted
    ? (await import('./prores.js')).openProres(context, producer, video, origin, choices)
    : new MsePlayback(context, producer).open({
        choices,
        ...(shown && framesOf(() => playback, shown, -origin, held)),
      });
  const playback: VideoPlayback = await openWithText(context, opening, held, -origin);
  return playback;
}

/** The one video that we bring a decoder for. */
async function needsPainter(video: InputVideoTrack): Promise<boolean> {
  return (await video.getCodec()) === 'prores' && canDecode(video);
}

async function listingOf(track: InputAudioTrack): Promise<AudioListing> {
  return {
    name: (await track.getName()) ?? undefined,
    language: await track.getLanguageCode(),
    isDefault: (await track.getDisposition()).default,
  };
}

function framesOf(
  playback: () => VideoPlayback,
  video: InputVideoTrack,
  shift: number,
  held?: Blob,
): Partial<VideoPlayback> {
  return {
    frames: async () => (await import('../../frames/track-stepper.js')).openTrackStepper(playback(), video, shift),
    previews: async () =>
      (await import('../../frames/file-previews.js')).filePreviews(
        playback(),
        playback().video.context,
        () => shift,
        held,
      ),
  };
}
