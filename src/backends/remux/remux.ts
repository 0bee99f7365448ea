import { EncodedPacketSink, MPEG_TS, type Input, type InputAudioTrack, type InputVideoTrack } from 'mediabunny';
import type { MediaResource } from '../../io/media-resource.js';
import type { BackendContext, Playback } from '../../player/backend.js';
import { openInput } from '../../probe/demuxer.js';
import { infoOrThrow, type MediaInfo } from '../../probe/media-info.js';
import { UNLISTED_SEARCH_BYTES, unlistedTrackIn } from '../../probe/mpeg-ts/unlisted-tracks.js';
import { audioTracksOf, pickAudio } from '../../probe/plan.js';
import { anySignal } from '../../util/abort.js';
import { MsePlayback } from '../../video/mse-playback.js';
import type { VideoPlayback } from '../../video/video-playback.js';
import { audioChoicesOf, type AudioListing } from '../audio-choices.js';
import { offerText } from '../../tracks/file-text.js';
import { canDecode } from './decoded-audio.js';
import { routesProducer } from './producer.js';
import { reportMissing, routeClock, routeTracks } from './routes.js';
import { hasExactEnd, spanOf } from './span.js';

const GOPS_TO_CHECK = 10;

export async function open(context: BackendContext): Promise<Playback> {
  const { file, isLive } = context;
  const info = infoOrThrow(await file.probe());
  const resource = await file.resource();
  if (resource.isOpenEnded && info.type?.type === 'video/mp2t') {
    const attempt = new AbortController();
    const { openBroadcast } = await import('./broadcast.js');
    const broadcast = await openBroadcast(
      { ...context, signal: anySignal([context.signal, attempt.signal]) },
      resource,
    );
    // A response that is complete by its first frame plays better as a file.
    if (isLive || resource.isOpenEnded) {
      resource.expectBroadcast();
      return broadcast;
    }
    attempt.abort();
  }
  return openFile(context, info, resource);
}

async function openFile(context: BackendContext, info: MediaInfo, resource: MediaResource): Promise<Playback> {
  const input = await openInput(context.file);
  const video = await input.getPrimaryVideoTrack();
  const audioTracks = await listAudio(input, info);
  const listed = pickAudio(audioTracks, context.state.choices.audio);
  const audio = listed?.track;
  const tracks = [video, audio].filter((track) => !!track);
  if (!tracks.length) throw new Error('The file has no track that can be read.');
  resource.expectPlayback();

  const isPainted = video && (await needsRenderer(video, context));
  const span = await spanOf(input, info, { video, audio, isPainted });
  const routing = isPainted ? await routeClock(video, audio, span) : await routeTracks(tracks, span);
  if ((await input.getFormat()) === MPEG_TS && tracks.length < 2) {
    const unlisted = unlistedTrackIn(
      await resource.read(0, UNLISTED_SEARCH_BYTES, context.signal),
      video ? 'audio' : 'video',
    );
    if (unlisted) routing.missing.push(unlisted);
  }
  reportMissing(context, routing);

  const producer = {
    ...routesProducer(routing.routes, span.end - span.origin),
    offset: span.start - span.origin,
    hasExactEnd: await hasExactEnd(input, info, tracks[0]!),
  };
  const shift = -span.start;
  const choices = { audio: audioChoicesOf(context, audioTracks, listed) };
  const shown = routing.missing.some(({ kind }) => kind === 'video') ? null : video;
  const frames: Partial<VideoPlayback> | null = shown && {
    frames: async () => (await import('../../frames/track-stepper.js')).openTrackStepper(playback, shown, shift),
    previews: async () => (await import('../../frames/track-previews.js')).openTrackPreviews(playback, shown, shift),
  };
  const playback: VideoPlayback = isPainted
    ? await (await import('./painted.js')).openPaintedTrack(context, producer, video, span.start, choices)
    : await new MsePlayback(context, producer).open({ choices, ...frames });
  await offerText(playback, info, shift);
  return playback;
}

/** ProRes is the one video codec that we bring a decoder for. */
async function needsRenderer(video: InputVideoTrack, { attempts }: BackendContext): Promise<boolean> {
  if ((await video.getCodec()) === 'prores') return canDecode(video);
  // Chromium's `<video>` may fail at a seek into an open GOP, which its WebCodecs decodes.
  return attempts.some(({ error }) => error.kind === 'decode') && (await hasOpenGop(video)) && canDecode(video);
}

/** Whether any of the first ten key frames is followed by a frame that shows before it. */
async function hasOpenGop(video: InputVideoTrack): Promise<boolean> {
  const packets = new EncodedPacketSink(video);
  const options = { metadataOnly: true };
  let key = await packets.getFirstKeyPacket(options);
  for (let count = 0; key && count < GOPS_TO_CHECK; count++) {
    if (((await packets.getNextPacket(key, options))?.timestamp ?? Infinity) < key.timestamp) return true;
    key = await packets.getNextKeyPacket(key, options);
  }
  return false;
}

/** Uses the probe's names if it found as many tracks, so that labels stay the same across backends. */
async function listAudio(input: Input, info: MediaInfo): Promise<(AudioListing & { track: InputAudioTrack })[]> {
  const tracks = await input.getAudioTracks();
  const probed = audioTracksOf(info);
  return Promise.all(
    tracks.map(async (track, index) => ({
      name: (await track.getName()) ?? undefined,
      language: await track.getLanguageCode(),
      isDefault: (await track.getDisposition()).default,
      ...(probed.length === tracks.length && probed[index]),
      track,
    })),
  );
}
