import type { ChoiceKind, Choices } from '../../player/backend.js';
import { descriptionsTrackOf } from '../../util/descriptions-track.js';
import type { Binding } from '../binding.js';
import { chapterAt, chaptersOf } from '../chapter-list.js';
import { captionTracks, isSilent, setVolume, shownCaptions } from '../commands.js';
import type { Controllable, Preferences } from '../controllable.js';
import { clockTime, formatNumber, formatRate } from '../format.js';
import type { Labels } from '../labels/labels.js';
import { LATER_LABELS } from '../labels/later-labels.js';
import { ratesOf } from '../rates.js';

const VOLUMES = [0.25, 0.5, 0.75, 1];
const CAPTION_SIZES = [0.75, 1, 1.5, 2];

export interface Item {
  readonly label: string;
  readonly detail?: string;
  readonly checked: boolean;
  choose(): void;
}

export interface Section {
  readonly heading: string;
  /** Its items are short, and stand side by side. */
  readonly isCompact: boolean;
  readonly items: readonly Item[];
}

interface Setting {
  readonly media: Controllable;
  readonly labels: Labels & typeof LATER_LABELS;
  readonly language: string;
}

/** What the menu offers for this media now. It has the volume where the bar has no room for the slider. */
export function sectionsOf(media: Controllable, binding: Binding, { withVolume }: { withVolume: boolean }): Section[] {
  const labels = { ...LATER_LABELS, ...binding.labels };
  const setting = { media, labels, language: binding.language };
  const drawsCaptions = media.can('captions');
  const ofExtensions = media
    .getMenuItems()
    .flatMap((item) => ('options' in item ? { heading: item.label, isCompact: false, items: itemsOf(item) } : []));
  const sections: Section[] = [
    { heading: labels.speed, isCompact: true, items: speeds(setting) },
    { heading: labels.quality, isCompact: false, items: choices(setting, 'quality') },
    { heading: labels.audio, isCompact: false, items: choices(setting, 'audio') },
    { heading: labels.captions, isCompact: false, items: captions(setting) },
    { heading: labels.captionSize, isCompact: true, items: drawsCaptions ? captionSizes(setting) : [] },
    { heading: labels.captionBackground, isCompact: true, items: drawsCaptions ? captionBackgrounds(setting) : [] },
    ...ofExtensions,
    { heading: binding.labels.descriptions, isCompact: false, items: descriptions(setting) },
    { heading: labels.chapters, isCompact: false, items: chapters(setting) },
    { heading: labels.volume, isCompact: true, items: withVolume ? volumes(setting) : [] },
  ];
  return sections.filter(({ items }) => items.length);
}

function speeds({ media, language }: Setting): Item[] {
  const rates = media.can('rate') ? [...new Set([...ratesOf(media), media.playbackRate])].sort((a, b) => a - b) : [];
  return rates.map((rate) => ({
    label: formatRate(rate, language),
    checked: rate === media.playbackRate,
    choose(): void {
      media.playbackRate = rate;
    },
  }));
}

function volumes({ media, language }: Setting): Item[] {
  return VOLUMES.map((volume) => ({
    label: formatNumber(volume * 100, language, 'percent'),
    checked: !isSilent(media) && volume === media.volume,
    choose: () => setVolume(media, volume),
  }));
}

function choices({ media, labels }: Setting, kind: ChoiceKind): Item[] {
  const offer = media.getChoices(kind);
  if (!offer || offer.options.length < 2) return [];
  return itemsOf(offer, labels.auto);
}

function itemsOf(offer: Choices, auto?: string): Item[] {
  return offer.options.map(({ id, label }) => ({
    label: (id === 'auto' && auto) || label,
    checked: id === offer.selected,
    choose: () => offer.select(id),
  }));
}

function captions({ media, labels, language }: Setting): Item[] {
  const tracks = captionTracks(media);
  if (!tracks.length) return [];
  const shown = shownCaptions(media);
  const hideAll = (): void => {
    for (const track of tracks) if (track.mode === 'showing') track.mode = 'disabled';
  };
  const items = tracks.map((track, index) => ({
    label: track.label || languageName(track.language, language) || `${labels.captions} ${index + 1}`,
    checked: track === shown,
    choose(): void {
      hideAll();
      track.mode = 'showing';
    },
  }));
  return [{ label: labels.off, checked: !shown, choose: hideAll }, ...items];
}

/** The button is enough for one track. */
function descriptions({ media, labels, language }: Setting): Item[] {
  const tracks = media.can('descriptions') ? [...media.textTracks].filter(({ kind }) => kind === 'descriptions') : [];
  if (tracks.length < 2) return [];
  const inUse = media.descriptions ? descriptionsTrackOf(media) : undefined;
  return [undefined, ...tracks].map((track, index) => ({
    label: track ? track.label || languageName(track.language, language) || `${index}` : labels.off,
    checked: track === inUse,
    choose(): void {
      for (const each of track ? tracks : []) each.mode = each === track ? 'showing' : 'disabled';
      media.descriptions = !!track;
    },
  }));
}

function languageName(code: string, inLanguage: string): string | undefined {
  try {
    return new Intl.DisplayNames(inLanguage || undefined, { type: 'language' }).of(code);
  } catch {
    return code;
  }
}

function prefer(media: Controllable, change: Preferences): void {
  media.preferences = { ...media.preferences, ...change };
}

function captionSizes({ media, language }: Setting): Item[] {
  const chosen = CAPTION_SIZES.find((size) => size === media.preferences.captionSize) ?? 1;
  return CAPTION_SIZES.map((size) => ({
    label: formatNumber(size * 100, language, 'percent'),
    checked: size === chosen,
    choose: () => prefer(media, { captionSize: size }),
  }));
}

function captionBackgrounds({ media, labels }: Setting): Item[] {
  const names = { none: labels.backgroundNone, default: labels.backgroundDefault, solid: labels.backgroundSolid };
  const chosen = Object.keys(names).find((name) => name === media.preferences.captionBackground) ?? 'default';
  return Object.entries(names).map(([name, label]) => ({
    label,
    checked: name === chosen,
    choose: () => prefer(media, { captionBackground: name }),
  }));
}

function chapters({ media }: Setting): Item[] {
  const all = media.can('seek') ? chaptersOf(media) : [];
  const current = chapterAt(all, media.currentTime);
  return all.map((chapter) => ({
    label: chapter.title,
    detail: clockTime(chapter.start, media.duration),
    checked: chapter === current,
    choose(): void {
      media.currentTime = chapter.start;
    },
  }));
}
