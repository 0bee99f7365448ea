import type { AdaptivePlayback } from './adaptive-playback.js';
import { StageTrack, type TrackDescription } from '../tracks/stage-track.js';

/** The subtitles of a stream, each under a key of its engine's. An engine delivers the cues of one track at a time. */
export class StreamSubtitles<Key> {
  /** Called when `wanted` has changed. */
  onPick?: () => void;
  readonly #playback: AdaptivePlayback;
  readonly #tracks = new Map<Key, StageTrack>();
  #wanted?: Key;
  #spokenLanguage?: string;

  constructor(playback: AdaptivePlayback) {
    this.#playback = playback;
  }

  /** The track that is switched on. */
  get wanted(): Key | undefined {
    return this.#wanted;
  }

  /** Does nothing for a key that is known. */
  offer(key: Key, description: TrackDescription): void {
    if (this.#tracks.has(key)) return;
    const track = new StageTrack(this.#playback, description);
    this.#tracks.set(key, track);
    track.element.addEventListener('change', () => this.#followModes(), { signal: this.#playback.context.signal });
    this.#chooseForced();
  }

  /** Tells the language of the audio track, for which a forced track is chosen. */
  setSpokenLanguage(language: string | undefined): void {
    this.#spokenLanguage = language;
    this.#chooseForced();
  }

  addCue(key: Key, cue: VTTCue): void {
    this.#tracks.get(key)?.add(cue);
  }

  #followModes(): void {
    const inMode = (mode: TextTrackMode): Key | undefined =>
      [...this.#tracks].find(([, track]) => track.mode === mode)?.[0];
    const wanted = inMode('showing') ?? inMode('hidden');
    if (wanted === this.#wanted) return;
    this.#wanted = wanted;
    this.onPick?.();
  }

  /** The player shows the forced track that is marked as the default, whenever no other track is on. */
  #chooseForced(): void {
    const forced = [...this.#tracks.values()].filter(({ description }) => description.kind === 'forced');
    const chosen = forcedFor(localeOf(this.#spokenLanguage), forced);
    for (const track of forced) track.element.toggleAttribute('default', track === chosen);
  }
}

function forcedFor(spoken: Intl.Locale | undefined, tracks: readonly StageTrack[]): StageTrack | undefined {
  if (!spoken) return tracks.find(({ description }) => description.isDefault) ?? tracks[0];
  const sharing = (part: 'baseName' | 'language'): StageTrack | undefined =>
    tracks.find(({ description }) => localeOf(description.language)?.[part] === spoken[part]);
  return sharing('baseName') ?? sharing('language');
}

/** Makes "ger", "deu" and "de" one language. Gives nothing for one that is unknown or cannot be read. */
function localeOf(tag: string | undefined): Intl.Locale | undefined {
  if (!tag || tag === 'und') return undefined;
  try {
    return new Intl.Locale(tag);
  } catch {
    return undefined;
  }
}
