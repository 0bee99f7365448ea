import type { ChoiceKind, Choices } from '../../player/backend.js';
import { descriptionsTrackOf } from '../../util/descriptions-track.js';
import type { Binding } from '../binding.js';
import { chapterAt, chaptersOf } from '../chapter-list.js';
import { captionTracks, isSilent, setVolume, shownCaptions } from '../commands.js';
import type { Controllable } from '../controllable.js';
import { clockTime } from '../../util/clock-time.js';
import { formatNumber, formatRate } from '../format.js';
import { LATER_LABELS } from '../labels/later-labels.js';
import { ratesOf } from '../rates.js';
import { captionDelay, captionStyle } from './caption-sections.js';
import type { Item, Section, Setting } from './entries.js';

const VOLUMES = [0.25, 0.5, 0.75, 1];

/** What the menu offers for this media now. It has the volume where the bar has no room for the slider. */
export function sectionsOf(media: Controllable, binding: Binding, { withVolume }: { withVolume: boolean }): Section[] {
  const { language } = binding;
  const labels = { ...LATER_LABELS, ...binding.labels };
  const setting = { media, labels, language };
  const ofExtensions = media
    .getMenuItems()
    .flatMap((item) => ('options' in item ? { heading: item.label, items: itemsOf(item) } : []));
  const volume = formatNumber(isSilent(media) ? 0 : Math.round(media.volume * 100), language, 'percent');
  const sections: Section[] = [
    { heading: labels.speed, isCompact: true, items: speeds(setting) },
    { heading: labels.quality, items: choices(setting, 'quality') },
    { heading: labels.audio, items: choices(setting, 'audio') },
    { heading: labels.captions, items: captions(setting) },
    ...(media.can('captions') ? [captionStyle(setting), captionDelay(setting)] : []),
    ...ofExtensions,
    { heading: labels.descriptions, items: descriptions(setting) },
    { heading: labels.chapters, items: chapters(setting) },
    { heading: labels.volume, value: volume, isCompact: true, items: withVolume ? volumes(setting) : [] },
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
  const items = tracks.map((track, index) => ({
    label: track.label || languageName(track.language, language) || `${labels.captions} ${index + 1}`,
    checked: track === shown,
    choose: () => void media.showCaptions(track),
  }));
  return [{ label: labels.off, checked: !shown, choose: () => void media.showCaptions(null) }, ...items];
}

/** Empty with fewer than two tracks, for which the button is enough. */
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
