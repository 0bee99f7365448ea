import shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';
import { delayOf } from '../../tracks/caption-delay.js';
import type { TrackDescription } from '../../tracks/stage-track.js';
import { StreamSubtitles } from '../../tracks/stream-subtitles.js';
import { clamp } from '../../util/math.js';
import type { AdaptiveStream } from '../../video/adaptive/adaptive-stream.js';
import { toRowCues, toVttCues } from './cues.js';
import { explain } from './errors.js';
import { offerMetadata } from './metadata.js';

const CEA_608 = 'application/cea-608';
const CLOSED_CAPTION_TYPES = [CEA_608, 'application/cea-708'];
/** The look-back for subtitles also applies to video, which slows a seek. */
const MOST_LOOK_BACK_SECONDS = 10;

const isClosedCaptions = ({ mimeType }: shaka.extern.TextTrack): boolean =>
  CLOSED_CAPTION_TYPES.includes(mimeType ?? '');

/** Passes on the subtitles, captions and metadata of the stream that `player` is about to load. */
export function offerText(player: shaka.Player, stream: AdaptiveStream): void {
  const subtitles = new StreamSubtitles<number>(stream);
  const wantedTrack = (): shaka.extern.TextTrack | undefined =>
    player.getTextTracks().find(({ id }) => id === subtitles.wanted);

  function append(cues: shaka.text.Cue[]): void {
    const track = wantedTrack();
    if (!track) return;
    const converted = cues.flatMap((cue) => (track.mimeType === CEA_608 ? toRowCues(cue) : toVttCues(cue)));
    for (const cue of converted) subtitles.addCue(track.id, cue);
  }
  function followAudio(): void {
    subtitles.setSpokenLanguage(player.getAudioTracks().find(({ active }) => active)?.language);
  }
  function offerNewTracks(): void {
    followAudio();
    for (const track of player.getTextTracks()) subtitles.offer(track.id, describe(track));
  }

  player.configure({
    textDisplayFactory: displayFactory(append, () => subtitles.wanted !== undefined),
    // We choose forced tracks, as Shaka does not know of the page's own tracks, which suppress them too.
    accessibility: { handleForcedSubtitlesAutomatically: false },
  });
  subtitles.onPick = (): void => player.selectTextTrack(wantedTrack() ?? null);
  player.addEventListener('loaded', () => {
    // Deselect any track that the page's configuration has selected, or its cues would not be delivered again.
    player.selectTextTrack(null);
    offerNewTracks();
    player.addEventListener('trackschanged', offerNewTracks);
    for (const type of ['variantchanged', 'adaptation']) player.addEventListener(type, followAudio);
  });
  takeTextErrors(player, subtitles);
  offerMetadata(player, stream);
}

/** After a seek, delayed subtitles are in earlier segments. Shaka's only look-back setting applies to all stream types. */
export function followCaptionDelay(player: shaka.Player, { context: { host, signal } }: AdaptiveStream): void {
  const usual = player.getConfiguration().streaming.inaccurateManifestTolerance;
  let lookBack = 0;
  function follow(): void {
    const wanted = clamp(delayOf(host), 0, MOST_LOOK_BACK_SECONDS);
    if (wanted !== lookBack) player.configure('streaming.inaccurateManifestTolerance', usual + wanted);
    lookBack = wanted;
  }
  host.addEventListener('propertychange', follow, { signal });
  follow();
}

/** Keeps subtitle errors from our later `error` listeners, which would fail the whole stream. */
function takeTextErrors(player: shaka.Player, subtitles: StreamSubtitles<number>): void {
  const { Category, Code } = shaka.util.Error;
  // An error does not say which stream its request was for, but this event does.
  const failedDownloads = new WeakSet<shaka.util.Error>();
  player.addEventListener('downloadfailed', (event) => {
    const { context, error } = event as Event & { context?: shaka.extern.RequestContext; error?: shaka.util.Error };
    if (error && context?.stream?.type === 'text') failedDownloads.add(error);
  });
  player.addEventListener('error', (event) => {
    const { detail } = event as CustomEvent<shaka.util.Error>;
    // Closed captions are inside the video segments, so this error also stops the video.
    const isBrokenText = detail.category === Category.TEXT && detail.code !== Code.INVALID_MP4_CEA;
    if (!isBrokenText && !failedDownloads.has(detail)) return;
    event.stopImmediatePropagation();
    subtitles.noteFailure(explain(detail));
  });
}

function describe(track: shaka.extern.TextTrack): TrackDescription {
  const language = track.language === 'und' ? '' : track.language;
  const channel = isClosedCaptions(track) && !language ? track.originalTextId : '';
  return { kind: kindOf(track), label: track.label ?? channel ?? '', language, isDefault: track.primary };
}

function kindOf({ forced, kind }: shaka.extern.TextTrack): TrackDescription['kind'] {
  if (forced) return 'forced';
  return kind === 'caption' ? 'captions' : 'subtitles';
}

/** The player draws the cues, so the engine's displayer only hands them over. */
function displayFactory(append: (cues: shaka.text.Cue[]) => void, isOn: () => boolean): (owner: unknown) => unknown {
  const displayer = {
    append,
    configure(): void {},
    setTextLanguage(): void {},
    setTextVisibility(): void {},
    isTextVisible: isOn,
    remove: (): boolean => true,
    destroy: (): Promise<void> => Promise.resolve(),
  };
  // Shaka warns of a factory that does not take the player, and a minifier drops a parameter that is not used.
  return (owner) => owner && displayer;
}
