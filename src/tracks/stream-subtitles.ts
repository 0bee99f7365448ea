import { languageTagOf } from '../probe/labels.js';
import type { MediaCtrlError } from '../util/errors.js';
import { StageTrack, type TrackDescription, type TrackOwner } from './stage-track.js';
import { RETRY_MS } from './track-modes.js';

/** The subtitle tracks of a stream, by the engine's own keys. An engine delivers the cues of one track at a time. */
export class StreamSubtitles<Key> {
  /** Called when `wanted` has changed. */
  onPick?: () => void;
  readonly #playback: TrackOwner;
  readonly #tracks = new Map<Key, StageTrack>();
  readonly #warnedOf = new Set<Key>();
  #wanted?: Key;
  /** Set from a failure of the wanted track until its retry. */
  #failedAt?: number;
  #spokenLanguage?: string;

  constructor(playback: TrackOwner) {
    this.#playback = playback;
    playback.video.element.addEventListener('timeupdate', () => this.#retryIfDue(), {
      signal: playback.video.context.signal,
    });
  }

  /** The track that the engine is to deliver. */
  get wanted(): Key | undefined {
    return this.#failedAt === undefined ? this.#wanted : undefined;
  }

  /** Does nothing for a key that is known. */
  offer(key: Key, description: TrackDescription): void {
    if (this.#tracks.has(key)) return;
    // An engine's keys may change when the stream is reopened, but the order of its tracks does not.
    const { kind, language, label } = description;
    const track = StageTrack.keep(this.#playback, `${this.#tracks.size} ${kind} ${language} ${label}`, description);
    this.#tracks.set(key, track);
    track.element.addEventListener('change', () => this.#followModes(), {
      signal: this.#playback.video.context.signal,
    });
    this.#chooseForced();
    this.#followModes();
  }

  /** Tells the language of the audio track, for which a forced track is chosen. */
  setSpokenLanguage(language: string | undefined): void {
    this.#spokenLanguage = language;
    this.#chooseForced();
  }

  addCue(key: Key, cue: VTTCue): void {
    this.#tracks.get(key)?.add(cue);
  }

  /** Call when the engine cannot fetch or parse the wanted track. Playback goes on, and the track is retried later. */
  noteFailure({ message }: MediaCtrlError): void {
    const key = this.wanted;
    if (key === undefined || this.#playback.video.context.signal.aborted) return;
    this.#failedAt = performance.now();
    this.onPick?.();
    this.warnOnce(key, message);
  }

  warnOnce(key: Key, message: string): void {
    if (this.#warnedOf.has(key)) return;
    this.#warnedOf.add(key);
    const { label, language } = this.#tracks.get(key)!.description;
    this.#playback.video.context.report.warn(
      'captions',
      `The track "${label || language}" could not be read. ${message}`,
    );
  }

  #retryIfDue(): void {
    if (this.#failedAt === undefined || performance.now() - this.#failedAt < RETRY_MS) return;
    this.#failedAt = undefined;
    this.onPick?.();
  }

  #followModes(): void {
    const inMode = (mode: TextTrackMode): Key | undefined =>
      [...this.#tracks].find(([, track]) => track.mode === mode)?.[0];
    const wanted = inMode('showing') ?? inMode('hidden');
    if (wanted === this.#wanted) return;
    this.#wanted = wanted;
    this.#failedAt = undefined;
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

/** Normalises "ger", "deu" and "de" to one locale. Undefined for an undetermined or invalid code. */
function localeOf(code: string | undefined): Intl.Locale | undefined {
  const tag = languageTagOf(code);
  return tag ? new Intl.Locale(tag) : undefined;
}
