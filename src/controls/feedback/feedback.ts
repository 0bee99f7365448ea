import { html, nothing, render, type TemplateResult } from 'lit';
import { adopt } from '../../util/adopt.js';
import { skipOf } from '../../util/skip.js';
import type { Binding } from '../binding.js';
import { renderIcon } from '../buttons/icon-button.js';
import { ICONS, type Icon } from '../buttons/icons.js';
import { isSilent } from '../commands.js';
import type { Capability, Controllable } from '../controllable.js';
import { floatAt } from '../floating.js';
import { clockTime } from '../../util/clock-time.js';
import { formatNumber, formatRate } from '../format.js';
import { formatDelay } from '../format-delay.js';
import { spokenTime } from '../spoken-time.js';
import { LATER_LABELS } from '../labels/later-labels.js';
import { spanOf } from '../timeline/span.js';
import { styles } from './styles.js';
import { announce } from './announce.js';

const SHOWN_MS = 1000;
const LOCK_ICON = { filled: 'M7 12h10v7H7z', outlined: 'M9 12V8a3 3 0 0 1 6 0v4' };

/** The two skips show the position, at their side of the video. */
export type Subject =
  'volume' | 'rate' | 'descriptions' | 'caption-delay' | 'position' | 'locked' | 'rewind' | 'fast-forward';

const NEEDS: Record<Subject, Capability> = {
  volume: 'volume',
  descriptions: 'descriptions',
  rate: 'rate',
  'caption-delay': 'captions',
  position: 'seek',
  locked: 'seek',
  rewind: 'seek',
  'fast-forward': 'seek',
};

/** For each player, the controller that removes its current feedback. */
const showing = new WeakMap<Controllable, AbortController>();

/** Shows a value for a moment: over the video, or at the controls where there is none. */
export function showFeedback(binding: Binding, subject: Subject): void {
  const { media, host } = binding;
  if (!media?.can(NEEDS[subject]) || !host.isConnected) return;
  showing.get(media)?.abort();
  const shown = new AbortController();
  showing.set(media, shown);

  const picture = media.videoWidth ? media.shadowRoot?.querySelector('[part=media]') : null;
  const bubble = document.createElement('div');
  bubble.part.add('feedback');
  bubble.ariaHidden = 'true';
  bubble.className = picture ? subject : 'floating';
  (picture ?? host.renderRoot).append(bubble);
  adopt(bubble, styles);

  const draw = (): void => {
    render(contentOf(media, subject, binding), bubble);
    if (!picture && bubble.isConnected) floatAt(bubble, host);
    announce(media, spokenValueOf(media, subject, binding));
  };
  draw();
  // Redraw on change: the volume slider applies its own keys only after our `keydown` handler.
  media.addEventListener('volumechange', draw, { signal: shown.signal });
  shown.signal.addEventListener('abort', () => bubble.remove());
  setTimeout(() => shown.abort(), SHOWN_MS);
}

function spokenValueOf(media: Controllable, subject: Subject, binding: Binding): string {
  const { labels, language } = binding;
  const [text] = valueOf(media, subject, binding);
  if (subject === 'locked' || subject === 'descriptions' || subject === 'caption-delay') return text;
  if (NEEDS[subject] === 'seek') return `${labels.timeline} ${spokenTime(media.currentTime, language)}`;
  return `${subject === 'rate' ? (labels.speed ?? LATER_LABELS.speed) : labels.volume} ${text}`;
}

function contentOf(media: Controllable, subject: Subject, binding: Binding): TemplateResult {
  const [text, icon] = valueOf(media, subject, binding);
  return html`${icon ? renderIcon(icon) : nothing}<span>${text}</span>`;
}

function valueOf(media: Controllable, subject: Subject, { labels, language }: Binding): [text: string, icon?: Icon] {
  if (subject === 'locked') return [labels.locked ?? LATER_LABELS.locked, LOCK_ICON];
  if (subject === 'rate') return [formatRate(media.shuttleSpeed || media.playbackRate, language)];
  if (subject === 'descriptions') {
    const state = media.descriptions ? '' : `: ${labels.off ?? LATER_LABELS.off}`;
    return [labels.descriptions + state, ICONS.descriptions];
  }
  if (subject === 'caption-delay') {
    return [`${labels.captionDelay ?? LATER_LABELS.captionDelay} ${formatDelay(media.captionDelay, language)}`];
  }
  if (subject === 'volume') {
    const percent = isSilent(media) ? 0 : Math.round(media.volume * 100);
    return [formatNumber(percent, language, 'percent'), percent ? ICONS.mute : ICONS.unmute];
  }
  const number = Math.abs(skipOf(media, subject === 'rewind' ? -1 : 1)) / 1000;
  return [
    clockTime(media.currentTime, spanOf(media).end),
    subject === 'position' ? undefined : { ...ICONS[subject], number },
  ];
}
