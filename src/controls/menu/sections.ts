import type { ChoiceKind } from '../../player/backend.js';
import type { Controllable } from '../controllable.js';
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
export function sectionsOf(media: Controllable, labels: Labels): Section[] {
  const sections: Section[] = [
    { name: 'speed', items: speeds(media) },
    { name: 'quality', items: choices(media, 'quality') },
    { name: 'audio', items: choices(media, 'audio') },
    { name: 'captions', items: captions(media, labels) },
    { name: 'chapters', items: chapters(media) },
  ];
  return sections.filter(({ items }) => items.length);
}

function speeds(media: Controllable): Item[] {
  const rates = media.can('rate') ? [...new Set([...RATES, media.playbackRate])].sort((a, b) => a - b) : [];
  return rates.map((rate) => ({
    label: `${formatNumber(rate, languageOf(media))}×`,
    checked: rate === media.playbackRate,
    choose(): void {
      media.playbackRate = rate;
    },
  }));
}

function choices(media: Controllable, kind: ChoiceKind): Item[] {
  const offer = media.getChoices(kind);
  if (!offer || offer.options.length < 2) return [];
  return offer.options.map(({ id, label }) => ({
    label,
    checked: id === offer.selected,
    choose: () => offer.select(id),
  }));
}

function captions(media: Controllable, labels: Labels): Item[] {
  const tracks = captionTracks(media);
  if (!tracks.length) return [];
  const shown = shownCaptions(media);
  const hideAll = (): void => {
    for (const track of tracks) if (track.mode === 'showing') track.mode = 'disabled';
  };
  const items = tracks.map((track, index) => ({
    label: track.label || languageName(track.language, media) || `${labels.captions} ${index + 1}`,
    checked: track === shown,
    choose(): void {
      hideAll();
      track.mode = 'showing';
    },
  }));
  return [{ label: labels.off, checked: !shown, choose: hideAll }, ...items];
}

function languageName(code: string, media: Controllable): string | undefined {
  try {
    return new Intl.DisplayNames(languageOf(media) || undefined, { type: 'language' }).of(code);
  } catch {
    return code;
  }
}

function chapters(media: Controllable): Item[] {
  const track = [...media.textTracks].find(({ kind, cues }) => kind === 'chapters' && cues?.length);
  const cues = media.can('seek') ? ([...(track?.cues ?? [])] as VTTCue[]) : [];
  const current = cues.findLast(({ startTime }) => startTime <= media.currentTime + 0.001);
  return cues.map((cue) => ({
    label: cue.getCueAsHTML().textContent,
    detail: clockTime(cue.startTime, media.duration),
    checked: cue === current,
    choose(): void {
      media.currentTime = cue.startTime;
    },
  }));
}
