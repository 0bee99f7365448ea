import Hls, { ErrorTypes, Events, type ErrorData, type HlsConfig, type LoaderContext } from 'hls.js';
import type { BackendContext, Playback } from '../../player/backend.js';
import { MediaCtrlError } from '../../player/errors.js';
import type { Source } from '../../player/source.js';
import { AdaptivePlayback, addCue } from '../../playback/adaptive/adaptive-playback.js';

const RETRY = { maxNumRetry: 3, retryDelayMs: 300, maxRetryDelayMs: 2000 };
const LOAD_POLICY = {
  default: { maxTimeToFirstByteMs: 10_000, maxLoadTimeMs: 120_000, timeoutRetry: RETRY, errorRetry: RETRY },
};

/** Sends each request through the relay, and hides that from the engine, which resolves addresses against the answer's. */
function relayingLoader(source: Source, Base: HlsConfig['loader']): HlsConfig['loader'] {
  return class extends Base {
    constructor(config: HlsConfig) {
      super(config);
      const load = this.load.bind(this);
      this.load = (context: LoaderContext, options, callbacks): void =>
        load({ ...context, url: source.relay(context.url) }, options, {
          ...callbacks,
          onSuccess: (response, stats, _, details) =>
            callbacks.onSuccess({ ...response, url: context.url }, stats, context, details),
        });
    }
  };
}

const isHeader = (segment: Uint8Array): boolean => /ftyp|moov/.test(String.fromCharCode(...segment.subarray(4, 8)));

function explain({ type, details, response, frag, error }: ErrorData): MediaCtrlError {
  const what = frag ? `The segment ${new URL(frag.url).pathname.split('/').pop()}` : 'The HLS playlist';
  const fail = (kind: 'network' | 'decode' | 'unsupported', message: string): MediaCtrlError =>
    new MediaCtrlError(kind, message, { cause: error });
  if (/IncompatibleCodecs|AddCodec/.test(details))
    return fail('decode', 'This HLS stream is in codecs that the browser lacks.');
  if (/Parsing|Empty/.test(details)) return fail('decode', `${what} is broken: ${error.message}.`);
  if (type !== ErrorTypes.NETWORK_ERROR) return fail('decode', `The HLS stream could not be played: ${error.message}.`);
  return fail(
    'network',
    `${what} could not be fetched: ${response?.code ? `HTTP ${response.code}` : 'the connection failed, or CORS headers are missing'}.`,
  );
}

export async function open(context: BackendContext): Promise<Playback> {
  const { source, signal } = context;
  if (!Hls.isSupported()) throw new Error('This browser has no Media Source Extensions.');
  const playback = new AdaptivePlayback(context);
  const config = context.config as Partial<HlsConfig> | undefined;
  const hls = new Hls({
    liveDurationInfinity: true,
    renderTextTracksNatively: false,
    enableCEA708Captions: false,
    backBufferLength: 60,
    startFragPrefetch: true,
    fragLoadPolicy: LOAD_POLICY,
    xhrSetup(request): void {
      request.withCredentials = source.crossOrigin === 'use-credentials';
      request.addEventListener('progress', () => context.report.changed('buffered'));
    },
    ...config,
    ...(source.url !== source.address && {
      loader: relayingLoader(source, config?.loader ?? Hls.DefaultConfig.loader),
    }),
  });
  signal.addEventListener('abort', () => hls.destroy());

  let recovered = false;
  const failure = new Promise<never>((_, reject) =>
    hls.on(Events.ERROR, (_, data) => {
      if (!data.fatal) return;
      if (data.type !== ErrorTypes.MEDIA_ERROR || recovered || playback.quiet) return reject(explain(data));
      recovered = true;
      // This resets the element, which then is paused without a word.
      const { paused } = playback.picture;
      hls.recoverMediaError();
      if (!paused) playback.play()?.catch(context.report.failed);
    }),
  );
  hls.on(
    Events.BUFFER_APPENDING,
    (_, { type, data }) => type !== 'audio' && playback.keepSegment(data, isHeader(data)),
  );
  hls.on(Events.MANIFEST_PARSED, (_, { levels, subtitleTracks }) => {
    playback.offerQualities(levels, (index) => (index < 0 ? (hls.nextLevel = -1) : (hls.currentLevel = index)));
    // One entry for each name: the same subtitles are listed again for each group of renditions.
    const subtitles = subtitleTracks.filter(
      ({ name }, index) => subtitleTracks.findIndex((other) => other.name === name) === index,
    );
    let wanted: HTMLTrackElement | undefined;
    const elements = playback.offerSubtitles(
      subtitles.map(({ name, lang = '' }) => ({ label: name, srclang: lang })),
      (index) => {
        wanted = elements[index];
        hls.subtitleTrack = hls.subtitleTracks.findIndex(({ name }) => name === wanted?.label);
      },
    );
    hls.on(Events.SUBTITLE_TRACKS_UPDATED, () => queueMicrotask(() => wanted || (hls.subtitleTrack = -1)));
    hls.on(Events.CUES_PARSED, (_, { cues }) => {
      for (const { startTime, endTime, text } of wanted ? (cues as VTTCue[]) : [])
        addCue(wanted!, startTime, endTime, text);
    });
  });
  hls.on(Events.AUDIO_TRACK_SWITCHING, () =>
    playback.offerAudio(
      hls.audioTracks.map(({ name }) => name),
      hls.audioTrack,
      (index) => (hls.audioTrack = index),
    ),
  );
  playback.liveWindow = (): { start: number; end: number } | undefined => {
    const start = hls.latestLevelDetails?.fragmentStart;
    return start === undefined
      ? undefined
      : { start, end: Math.max(hls.liveSyncPosition ?? start, playback.currentTime) };
  };

  hls.loadSource(source.address);
  hls.attachMedia(playback.picture);
  return playback.open(failure);
}
