import { Events, type default as Hls, type MediaPlaylist } from 'hls.js';
import { placeOnRow } from '../../tracks/formats/caption-rows.js';
import { escapeCueText } from '../../tracks/formats/markup.js';
import { StageTrack, type TrackDescription } from '../../tracks/stage-track.js';
import type { StreamSubtitles } from '../../tracks/stream-subtitles.js';
import type { AdaptiveStream } from '../../video/adaptive/adaptive-stream.js';
import { nameOf } from '../../io/request-errors.js';

/** A playlist marks subtitles for the deaf and hard of hearing with this characteristic. */
const DESCRIBES_AUDIO = 'public.accessibility.describes-music-and-sound';
/** Maps hls.js's names for the CEA-608 channels to the playlist's `INSTREAM-ID`. */
const CHANNELS: Record<string, string> = { textTrack1: 'CC1', textTrack2: 'CC2', textTrack3: 'CC3', textTrack4: 'CC4' };

/** Each rendition group lists the same subtitles again. This key merges them into one track. */
const keyOf = ({ name, lang, forced }: MediaPlaylist): string => `${forced} ${lang} ${name}`;

export function offerSubtitles(hls: Hls, stream: AdaptiveStream, subtitles: StreamSubtitles<string>): void {
  const pick = (): void => {
    // No match gives -1, which turns subtitles off in hls.js.
    const index = hls.subtitleTracks.findIndex((track) => keyOf(track) === subtitles.wanted);
    if (index !== hls.subtitleTrack) hls.subtitleTrack = index;
  };
  subtitles.onPick = pick;
  hls.on(Events.MANIFEST_PARSED, (_, { subtitleTracks }) => {
    for (const track of subtitleTracks) subtitles.offer(keyOf(track), describe(track, kindOf(track)));
  });
  // Deferred, as hls.js selects a track itself right after this event.
  hls.on(Events.SUBTITLE_TRACKS_UPDATED, () => queueMicrotask(pick));
  hls.on(Events.AUDIO_TRACK_SWITCHING, (_, { lang }) => subtitles.setSpokenLanguage(lang));
  hls.on(Events.SUBTITLE_FRAG_PROCESSED, (_, { frag, error }) => {
    const track = hls.subtitleTracks[frag.level];
    // A segment without cues may be empty, which is no error.
    if (!track || !error || !frag.stats.loaded) return;
    subtitles.warnOnce(keyOf(track), `The segment ${nameOf(frag.url)} is broken: ${error.message}`);
  });
  hls.on(Events.CUES_PARSED, (_, { cues, subtitleTrack }) => {
    if (!subtitleTrack) return;
    for (const cue of cues as VTTCue[]) subtitles.addCue(keyOf(subtitleTrack), inMediaTime(cue, stream));
  });
}

/** CEA-608 captions are in the video. A channel that the playlist does not declare is offered with its first caption. */
export function offerClosedCaptions(hls: Hls, stream: AdaptiveStream): void {
  const tracks = new Map<string, StageTrack>();
  function trackFor(channel: string, description: TrackDescription): StageTrack {
    const track = tracks.get(channel) ?? StageTrack.keep(stream, channel, description);
    tracks.set(channel, track);
    return track;
  }

  hls.on(Events.MANIFEST_LOADED, (_, { captions = [] }) => {
    if (!hls.config.enableCEA708Captions) return;
    for (const declared of captions) {
      const { instreamId = '' } = declared;
      if (Object.values(CHANNELS).includes(instreamId)) trackFor(instreamId, describe(declared, 'captions'));
    }
  });
  hls.on(Events.CUES_PARSED, (_, { cues, track }) => {
    const channel = CHANNELS[track];
    if (!channel) return;
    for (const cue of cues as VTTCue[])
      trackFor(channel, { kind: 'captions', label: channel }).add(tidyCaption(inMediaTime(cue, stream)));
  });
}

/** Converts a cue from the element's time to media time. */
function inMediaTime(cue: VTTCue, { video: { offset } }: AdaptiveStream): VTTCue {
  cue.startTime -= offset;
  cue.endTime -= offset;
  return cue;
}

function describe(track: MediaPlaylist, kind: TrackDescription['kind']): TrackDescription {
  return { kind, label: track.name, language: track.lang, isDefault: track.default };
}

function kindOf({ forced, characteristics }: MediaPlaylist): TrackDescription['kind'] {
  if (forced) return 'forced';
  return characteristics?.includes(DESCRIBES_AUDIO) ? 'captions' : 'subtitles';
}

/** hls.js gives unescaped text, and the CEA-608 row as `line`. */
function tidyCaption(cue: VTTCue): VTTCue {
  placeOnRow(cue, Number(cue.line));
  cue.text = escapeCueText(cue.text);
  return cue;
}
