import type { Controllable, Preferences } from '../controllable.js';
import { announce } from '../feedback/announce.js';
import { formatDelay } from '../format-delay.js';
import { formatNumber } from '../format.js';
import type { Action } from './actions.js';
import type { Section, Setting } from './entries.js';

const SIZES = [0.75, 1, 1.5, 2];
const OPACITIES = [0.25, 0.5, 0.75, 1];
const DELAY_STEPS_MS = [-1000, -100, 100, 1000];

/** One of the player's `preferences`, as the menu offers it. */
interface Style {
  readonly key: keyof Preferences;
  readonly heading: string;
  /** The value while the viewer has chosen nothing. */
  readonly initial?: unknown;
  readonly options: readonly (readonly [value: unknown, label: string])[];
}

function stylesOf({ labels, language }: Setting): Style[] {
  const percentages = (factors: number[]): Style['options'] =>
    factors.map((factor) => [factor, formatNumber(factor * 100, language, 'percent')]);
  const orDefault = (names: Record<string, string>): Style['options'] => [
    [undefined, labels.styleDefault],
    ...Object.entries(names),
  ];
  const fonts = {
    'sans-serif': labels.fontSansSerif,
    serif: labels.fontSerif,
    monospace: labels.fontMonospace,
    cursive: labels.fontCursive,
    'small-caps': labels.fontSmallCaps,
  };
  const { white, yellow, green, cyan, blue, magenta, red, black } = labels;
  const colors = { white, yellow, green, cyan, blue, magenta, red, black };
  const edges = {
    none: labels.edgeNone,
    outline: labels.edgeOutline,
    shadow: labels.edgeShadow,
    raised: labels.edgeRaised,
    depressed: labels.edgeDepressed,
  };
  const backgrounds = { none: labels.backgroundNone, default: labels.backgroundDefault, solid: labels.backgroundSolid };
  const looks = [
    [false, labels.lookOriginal],
    [true, labels.lookPlain],
  ] as const;
  return [
    { key: 'captionSize', heading: labels.captionSize, initial: 1, options: percentages(SIZES) },
    { key: 'captionFont', heading: labels.captionFont, options: orDefault(fonts) },
    { key: 'captionColor', heading: labels.captionColor, options: orDefault(colors) },
    { key: 'captionEdge', heading: labels.captionEdge, options: orDefault(edges) },
    {
      key: 'captionBackground',
      heading: labels.captionBackground,
      initial: 'default',
      options: Object.entries(backgrounds),
    },
    { key: 'captionOpacity', heading: labels.captionOpacity, initial: 1, options: percentages(OPACITIES) },
    { key: 'captionPlain', heading: labels.styledSubtitles, initial: false, options: looks },
  ];
}

function prefer(media: Controllable, change: Preferences): void {
  media.preferences = { ...media.preferences, ...change };
}

function sectionOf(media: Controllable, { key, heading, initial, options }: Style): Section {
  const chosen = options.some(([value]) => value === media.preferences[key]) ? media.preferences[key] : initial;
  return {
    heading,
    isCompact: typeof initial === 'number',
    items: options.map(([value, label]) => ({
      label,
      checked: value === chosen,
      choose: () => prefer(media, { [key]: value }),
    })),
  };
}

export function captionStyle(setting: Setting): Section {
  const { media, labels } = setting;
  const styles = stylesOf(setting);
  const isDefault = styles.every(({ key, initial }) => (media.preferences[key] ?? initial) === initial);
  const reset: Action = {
    label: labels.reset,
    keepsMenuOpen: true,
    run(): void {
      // Set each key to `undefined`: `remember` keeps the stored value of a missing one.
      prefer(media, Object.fromEntries(styles.map(({ key }) => [key, undefined])));
      announce(media, `${labels.captionStyle} ${labels.styleDefault}`);
    },
  };
  return {
    heading: labels.captionStyle,
    value: isDefault ? labels.styleDefault : labels.styleCustom,
    items: [...styles.map((style) => sectionOf(media, style)), reset],
  };
}

export function captionDelay({ media, labels, language }: Setting): Section {
  const setter = (label: string, delay: () => number): Action => ({
    label,
    keepsMenuOpen: true,
    run(): void {
      media.captionDelay = delay();
      announce(media, `${labels.captionDelay} ${formatDelay(media.captionDelay, language)}`);
    },
  });
  const steps = DELAY_STEPS_MS.map((ms) => setter(formatDelay(ms, language), () => media.captionDelay + ms));
  return {
    heading: labels.captionDelay,
    value: formatDelay(media.captionDelay, language),
    isCompact: true,
    items: [...steps, setter(labels.reset, () => 0)],
  };
}
