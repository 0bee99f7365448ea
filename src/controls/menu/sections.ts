import type { MediaCtrl } from '../../elements/media-ctrl/media-ctrl.js';
import { RATES, captionTracks, shownCaptions } from '../commands.js';
import { clockTime, formatNumber, languageOf } from '../format.js';
import type { Labels } from '../labels.js';

export interface Item {
  readonly label: string;
  readonly detail?: string;
  readonly checked: boolean;
  choose(): void;
}

export interface Section {
  readonly name: 'speed' | 'quality' | 'audio' | 'captions' | 'chapters';
  readonly items: readonly Item[];
}

/** What the menu offers for this media now. */
export function sectionsOf(media: MediaCtrl, labels: Labels): Section[] {
  const sections: Section[] = [
    { name: 'speed', items: speeds(media) },
    { name: 'quality', items: choices(media, 'quality') },
    { name: 'audio', items: choices(media, 'audio') },
    { name: 'captions', items: captions(media, labels) },
    { name: 'chapters', items: chapters(media) },
  ];
  return sections.filter(({ items }) => items.length);
}

function speeds(media: MediaCtrl): Item[] {
  const rates = media.can('rate') ? [...new Set([...RATES, media.playbackRate])].sort((a, b) => a - b) : [];
  return rates.map((rate) => ({
    label: `${formatNumber(rate, languageOf(media))}×`,
    checked: rate === media.playbackRate,
    choose: () => void media.setPlaybackRate(rate),
  }));
}

function choices(media: MediaCtrl, kind: 'quality' | 'audio'): Item[] {
  const offer = media.getChoices(kind);
  if (!offer || offer.options.length < 2) return [];
  return offer.options.map(({ id, label }) => ({
    label,
    checked: id === offer.selected,
    choose: () => offer.select(id),
  }));
}

function captions(media: MediaCtrl, labels: Labels): Item[] {
  const tracks = captionTracks(media);
  if (!tracks.length) return [];
  return [undefined, ...tracks].map((track, number) => ({
    label: track ? track.label || languageName(track.language, media) || `${labels.captions} ${number}` : labels.off,
    checked: track === shownCaptions(media),
    choose(): void {
      for (const other of tracks) if (other.mode === 'showing') other.mode = 'disabled';
      if (track) track.mode = 'showing';
    },
  }));
}

function languageName(code: string, media: MediaCtrl): string | undefined {
  try {
    return new Intl.DisplayNames(languageOf(media) || undefined, { type: 'language' }).of(code);
  } catch {
    return code;
  }
}

function chapters(media: MediaCtrl): Item[] {
  const track = [...media.textTracks].find(({ kind, cues }) => kind === 'chapters' && cues?.length);
  const cues = media.can('seek') ? ([...(track?.cues ?? [])] as VTTCue[]) : [];
  const current = cues.findLast(({ startTime }) => startTime <= media.currentTime + 0.001);
  return cues.map((cue) => ({
    label: cue.getCueAsHTML().textContent,
    detail: clockTime(cue.startTime, media.duration),
    checked: cue === current,
    choose: () => void (media.currentTime = cue.startTime),
  }));
}
