import { holdWithHeaders, randomAccess, SMALL_FILE_BYTES } from '../../io/random-access.js';
import { resumingSource } from '../../io/resuming-source.js';
import type { BackendContext, Playback } from '../../player/backend.js';
import { openBytes } from '../../probe/read-container.js';
import { openWithText } from '../../tracks/file-text.js';
import { MsePlayback } from '../../video/mse-playback.js';
import { openPainted } from '../../video/painted-playback.js';
import type { VideoPlayback } from '../../video/video-playback.js';
import { audioChoicesOf, pickAudio } from '../audio-choices.js';
import { PieceConverter, type Plan } from './converter.js';
import { openCopied } from './copied-playback.js';
import { audioCopyOf, videoCopyOf } from './copyable.js';
import { loadDecoder } from './decoder-download.js';
import { Engine } from './engine.js';
import { Entries } from './entry.js';
import { flvShortcut } from './flv-shortcut.js';
import { frameSourceOf } from './frame-source.js';
import type { Setup } from './messages.js';
import { PacketIndex } from './packet-index.js';
import { probe, type AudioStream, type Facts } from './probe.js';

export async function open(context: BackendContext, coreURL: string, wasmURL: string): Promise<Playback> {
  const { source, signal, stage, report } = context;
  // Where ffmpeg cannot wait for the page, it makes its own requests, which could not be kept from following a redirect.
  const mustHold = source.hasHeaders() && !('Suspending' in WebAssembly);
  const fileOrSize = await (mustHold ? holdWithHeaders : randomAccess)(resumingSource(context));
  signal.throwIfAborted();
  const module = await loadDecoder(wasmURL, stage, () => report.changed('buffered'));
  signal.throwIfAborted();
  const url = new URL(source.url, document.baseURI).href;
  const withCredentials = source.crossOrigin === 'use-credentials';
  const file = typeof fileOrSize === 'number' ? { url, size: fileOrSize, withCredentials } : fileOrSize;
  const setup = { coreURL, module, file };
  const engine = new Engine(setup, context);
  const facts = await probe(engine);

  const audioIndex = pickAudio(context, facts.audioStreams);
  const plan = planFor(context, facts, facts.audioStreams[audioIndex]);
  const choices = { audio: audioChoicesOf(context, facts.audioStreams, audioIndex) };
  return openWithText(context, openPlayback(context, plan, engine, setup, choices), heldIn(setup), -facts.origin);
}

function planFor({ history }: BackendContext, facts: Facts, audio?: AudioStream): Plan {
  // What the browser has failed to decode would fail again.
  const mayCopy = !history.attempts.some(({ error }) => error.kind === 'decode');
  const videoCopy = mayCopy && facts.video ? videoCopyOf(facts.video) : undefined;
  // Audio that is the clock of a painted video has to run on without a gap, for as long as the video does.
  const audioCopy = videoCopy && audio && audioCopyOf(audio);
  return { facts, audio, videoCopy, audioCopy };
}

async function openPlayback(
  context: BackendContext,
  plan: Plan,
  engine: Engine,
  setup: Setup,
  choices: Playback['choices'],
): Promise<VideoPlayback> {
  const { facts } = plan;
  const { video } = facts;
  const entries = entriesOf(context, facts, setup);
  if (!video) return new MsePlayback(context, new PieceConverter(plan, { engine, entries })).open({ choices });

  const { size } = setup.file;
  const index = new PacketIndex(engine, entries, facts, { stream: video.index, isSmall: size <= SMALL_FILE_BYTES });
  // A copied video is decoded only for previews.
  const forRuns = plan.videoCopy ? engine : engine.startPartner();
  const frames = frameSourceOf({ video, origin: facts.origin, entries, index }, { forRuns, forJobs: engine });
  const producer = new PieceConverter(plan, { engine, entries, index });
  const own: Partial<VideoPlayback> = {
    choices,
    frames: async () => (await import('../../frames/frame-stepper.js')).openStepper(playback, index),
    previews: async () => (await import('../../frames/previews.js')).previewsOf(playback, frames, size),
  };
  const opening = plan.videoCopy ? openCopied(context, producer, own) : openPainted(context, producer, frames, own);
  const playback: VideoPlayback = await opening;
  return playback;
}

function entriesOf({ source, signal }: BackendContext, facts: Facts, setup: Setup): Entries {
  if (facts.format !== 'flv') return new Entries(facts);
  return new Entries(facts, flvShortcut(openBytes(source, heldIn(setup), signal), setup.file.size));
}

const heldIn = ({ file }: Setup): Blob | undefined => (file instanceof Blob ? file : undefined);
