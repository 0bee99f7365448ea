import { countingBy } from '../../frames/frame-counter.js';
import type { MediaResource } from '../../io/media-resource.js';
import { yieldToPlayback } from '../../io/playback-first.js';
import type { BackendContext, Playback } from '../../player/backend.js';
import { infoOrThrow } from '../../probe/media-info.js';
import { pickAudio } from '../../probe/plan.js';
import { listRanges } from '../../util/time-ranges.js';
import { MsePlayback } from '../../video/mse-playback.js';
import { openPainted } from '../../video/painted-playback.js';
import type { VideoPlayback } from '../../video/video-playback.js';
import { audioChoicesOf } from '../audio-choices.js';
import { offerText } from '../../tracks/file-text.js';
import { downloadWithHeaders } from '../native/hold.js';
import { PieceConverter, type Plan } from './converter.js';
import { openCopied } from './copied-playback.js';
import { audioCopyOf, videoCopyOf } from './copyable.js';
import { loadDecoder } from './decoder-download.js';
import { Engine } from './engine.js';
import { Entries } from './entry.js';
import { flvShortcut } from './flv-shortcut.js';
import { frameSourceOf } from './frame-source.js';
import { PacketIndex } from './packet-index.js';
import { probe, type AudioStream, type Facts } from './probe.js';

/** Large, as the video decoder reads the same bytes some seconds after the audio jobs. */
const CACHE_BYTES = 64 * 2 ** 20;

export async function open(context: BackendContext, coreURL: string, wasmURL: string): Promise<Playback> {
  const { source, signal, stage, report, state } = context;
  const info = infoOrThrow(await context.file.probe());
  const resource = await context.file.resource();
  // Without JSPI the worker makes its own requests, which could leak the headers through a redirect.
  if (source.hasHeaders() && !('Suspending' in WebAssembly)) await downloadWithHeaders(context);
  const size = await resource.openRandomAccess(signal);
  resource.expectPlayback(CACHE_BYTES);
  const module = await loadDecoder(wasmURL, stage, () => report.changed('buffered'));
  signal.throwIfAborted();

  const url = new URL(resource.finalUrl ?? source.url, document.baseURI).href;
  const file = resource.blob ?? { url, size, withCredentials: source.crossOrigin === 'use-credentials' };
  const engine = new Engine({ coreURL, module, file }, context, resource);
  const facts = await probe(engine);
  const playable = facts.audioStreams.filter(({ isPlayable }) => isPlayable);
  const audio = pickAudio(playable, playable.indexOf(facts.audioStreams[Number(state.choices.audio)]!));
  const choices = { audio: audioChoicesOf(context, facts.audioStreams, audio) };
  const playback = await openPlayback(context, planFor(context, facts, audio), engine, resource, choices);
  await offerText(playback, info, -facts.origin);
  return playback;
}

function planFor({ attempts }: BackendContext, facts: Facts, audio?: AudioStream): Plan {
  // Copying what the browser has failed to decode would fail again.
  const mayCopy = !attempts.some(({ error }) => error.kind === 'decode');
  const videoCopy = mayCopy && facts.video ? videoCopyOf(facts.video) : undefined;
  // For canvas-rendered video the audio is the clock and must have no gaps, so it is decoded and padded.
  const audioCopy = videoCopy && audio && audioCopyOf(audio);
  return { facts, audio, videoCopy, audioCopy };
}

async function openPlayback(
  context: BackendContext,
  plan: Plan,
  engine: Engine,
  resource: MediaResource,
  choices: Playback['choices'],
): Promise<VideoPlayback> {
  const { facts } = plan;
  const { video } = facts;
  const file = resource.reader(context.signal);
  const entries = new Entries(facts, facts.format === 'flv' ? flvShortcut(file) : undefined);
  if (!video) return new MsePlayback(context, new PieceConverter(plan, { engine, entries })).open({ choices });

  const { size } = file;
  const index = new PacketIndex(engine, entries, facts, video.index, resource);
  // Copied video is decoded only for previews, and needs no second worker.
  const forRuns = plan.videoCopy ? engine : engine.startPartner();
  const frames = frameSourceOf({ video, origin: facts.origin, entries, index }, { forRuns, forJobs: engine });
  const producer = new PieceConverter(plan, { engine, entries, index });
  // Counting within what playback has buffered reads only the cache, or the bytes that playback needs next.
  const isBuffered = (time: number): boolean =>
    listRanges(playback.buffered!).some(
      ({ start, end }) => start <= time + 1 && Math.max(time, playback.currentTime) <= end,
    );
  const whenFree = (time: number): Promise<void> =>
    yieldToPlayback(playback.video.element, resource, context.signal, () => isBuffered(time));
  const own: Partial<VideoPlayback> = {
    choices,
    frames: async () =>
      (await import('../../frames/frame-stepper.js')).openStepper(playback, {
        frameAt: index.frameAt,
        ...countingBy(index, size, !!resource.blob, whenFree),
        startTimecode: () => Promise.resolve(facts.timecode),
      }),
    previews: async () => (await import('../../frames/previews.js')).previewsOf(playback, frames, size),
  };
  const opening = plan.videoCopy ? openCopied(context, producer, own) : openPainted(context, producer, frames, own);
  const playback: VideoPlayback = await opening;
  return playback;
}
