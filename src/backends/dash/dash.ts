import shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';
import type { BackendContext, Playback } from '../../player/backend.js';
import { MediaCtrlError } from '../../player/errors.js';
import { addCue } from '../../playback/adaptive/adaptive-playback.js';
import { DashPlayback } from './dash-playback.js';

const RETRY = { maxAttempts: 4, baseDelay: 300, backoffFactor: 2 };

// Shaka counts on these, such as `Map.getOrInsert`. Each is installed only where the browser needs it.
shaka.polyfill.installAll();

function explain(cause: shaka.util.Error): MediaCtrlError {
  const { Category, Code } = shaka.util.Error;
  const name = Object.entries(Code).find(([, code]) => code === cause.code)?.[0] ?? cause.message;
  const [address, status] = (cause.data ?? []) as unknown[];
  if (cause.category === Category.NETWORK) {
    const reason =
      cause.code === Code.BAD_HTTP_STATUS
        ? `HTTP ${status as number}`
        : 'the connection failed, or CORS headers are missing';
    return new MediaCtrlError(
      'network',
      `${String(address).split('?')[0]!.split('/').pop()} could not be fetched: ${reason}.`,
      { cause },
    );
  }
  const what =
    cause.category === Category.MANIFEST
      ? 'The DASH manifest is broken or unplayable'
      : 'The DASH stream could not be played';
  return new MediaCtrlError('decode', `${what}: ${name.toLowerCase().replaceAll('_', ' ')}.`, { cause });
}

const textOf = (cue: shaka.text.Cue): string =>
  cue.lineBreak ? '\n' : cue.nestedCues.map(textOf).join('') || cue.payload.replaceAll('<', '&lt;');

export async function open(context: BackendContext): Promise<Playback> {
  const { source, signal } = context;
  if (!shaka.Player.isBrowserSupported()) throw new Error('This browser has no Media Source Extensions.');
  const player = new shaka.Player();
  // Shaka resets its element some time after destroy(), so no later load may have the same one.
  const playback = new DashPlayback(context, player);
  signal.addEventListener('abort', () => void player.destroy());

  // The player draws the cues, so the engine's displayer only hands them over.
  let wanted: HTMLTrackElement | undefined;
  const displayer = {
    append(cues: shaka.text.Cue[]): void {
      for (const cue of wanted ? cues : []) addCue(wanted!, cue.startTime, cue.endTime, textOf(cue));
    },
    configure(): void {},
    setTextLanguage(): void {},
    setTextVisibility(): void {},
    isTextVisible: (): boolean => !!wanted,
    remove: (): boolean => true,
    destroy: (): Promise<void> => Promise.resolve(),
  };
  // Shaka warns of a factory that does not take the player.
  const textDisplayFactory = (owner: unknown): unknown => owner && displayer;
  player.configure({
    textDisplayFactory,
    streaming: { retryParameters: RETRY },
    manifest: { retryParameters: { baseDelay: 300 } },
  });
  player.configure(context.config ?? {});

  const network = player.getNetworkingEngine()!;
  const addresses = new Map<string, string>();
  network.registerRequestFilter((_, request) => {
    request.allowCrossSiteCredentials = source.crossOrigin === 'use-credentials';
    request.uris = request.uris.map((address) => {
      const relayed = addresses.has(address) ? address : source.relay(address);
      if (relayed === address) return address;
      const absolute = new URL(relayed, document.baseURI).href;
      addresses.set(absolute, address);
      return absolute;
    });
  });
  network.registerResponseFilter((_, response, about) => {
    // The engine resolves addresses against the answer's, which must not be the relay's.
    response.uri = addresses.get(response.originalUri) ?? response.uri;
    addresses.delete(response.originalUri);
    const { INIT_SEGMENT, MEDIA_SEGMENT } = shaka.net.NetworkingEngine.AdvancedRequestType;
    if (about?.stream?.type === 'video' && (about.type === INIT_SEGMENT || about.type === MEDIA_SEGMENT)) {
      playback.keepSegment(response.data as ArrayBuffer, about.type === INIT_SEGMENT);
    }
  });

  const loading = player.attach(playback.picture).then(() => player.load(source.address, null, 'application/dash+xml'));
  const failure = new Promise<never>((_, reject) => {
    loading.catch((error: shaka.util.Error) => reject(explain(error)));
    player.addEventListener('error', (event) => {
      const { detail } = event as CustomEvent<shaka.util.Error>;
      if (detail.severity === shaka.util.Error.Severity.CRITICAL) reject(explain(detail));
    });
  });
  playback.liveWindow = (): { start: number; end: number } => player.seekRange();
  await Promise.all([playback.open(failure), Promise.race([loading.catch(() => failure), failure])]);

  // Shaka would put its own rate back if it began to buffer before it had heard of ours.
  playback.setRate = (rate): void => {
    playback.picture.defaultPlaybackRate = rate;
    player.trickPlay(rate, false);
  };

  // A switch that clears the buffer while a segment is being fetched ahead leaves Shaka waiting for good.
  const stopFetchingAhead = (): boolean => player.configure('streaming.segmentPrefetchLimit', 0);
  const renditions = player.getVideoTracks();
  playback.offerQualities(
    renditions.map(({ height, bandwidth }) => ({ height, bitrate: bandwidth })),
    (index) => {
      stopFetchingAhead();
      player.configure('abr.enabled', index < 0);
      if (index >= 0) player.selectVideoTrack(renditions[index]!, true);
    },
  );
  const voices = player.getAudioTracks();
  playback.offerAudio(
    voices.map(({ label, language }) => label ?? language),
    voices.findIndex(({ active }) => active),
    (index) => {
      stopFetchingAhead();
      player.selectAudioTrack(voices[index]!);
    },
  );
  const subtitles = player.getTextTracks();
  const elements = playback.offerSubtitles(
    subtitles.map(({ label, language }) => ({ label: label ?? '', srclang: language })),
    (index) => {
      wanted = elements[index];
      player.selectTextTrack(subtitles[index] ?? null);
    },
  );
  return playback;
}
