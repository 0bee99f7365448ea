import type { Controllable } from '../controllable.js';
import { animatesOnMainThread } from '../quirks.js';
import { fractionAt, lengthOf, spanOf } from './span.js';

const DRIFT_MS = 60;
const KEYFRAMES = { translate: ['-100%', '0%'] };
/** Steps of about a pixel, so that long media causes no animation frames in which nothing moves. */
const MOST_STEPS = 1000;
/** The least time between two steps, where each costs a frame on the main thread. */
const COSTLY_STEP_MS = 125;

const animations = new WeakMap<Element, Animation>();
let reducedMotion: MediaQueryList | undefined;

/** Slides an element along the track. The compositor moves it between updates: smooth, with no frame callbacks. */
export function animateProgress(element: Element, media?: Controllable): void {
  const span = spanOf(media);
  const duration = lengthOf(span) * 1000;
  // Chromium makes no animation in a document whose window has closed.
  if (!media || !duration || !element.ownerDocument.defaultView) return animations.get(element)?.cancel();

  const animation = animations.get(element) ?? element.animate(KEYFRAMES, { fill: 'both' });
  animations.set(element, animation);
  const time = fractionAt(span, media.currentTime) * duration;
  const rate = media.shuttleSpeed || media.playbackRate;
  const isInStep =
    animation.playState === 'running' &&
    animation.playbackRate === rate &&
    animation.effect?.getTiming().duration === duration &&
    Math.abs(Number(animation.currentTime) - time) < DRIFT_MS;
  reducedMotion ??= matchMedia('(prefers-reduced-motion)');
  const glides = isAdvancing(media) && !reducedMotion.matches;
  if (glides && isInStep) return;

  const affordable = glides && animatesOnMainThread() ? duration / Math.abs(rate) / COSTLY_STEP_MS : Infinity;
  animation.effect?.updateTiming({ duration, easing: `steps(${Math.ceil(Math.min(affordable, MOST_STEPS))})` });
  animation.playbackRate = rate;
  animation.pause();
  animation.currentTime = time;
  if (glides && (rate > 0 ? time < duration : time > 0)) animation.play();
}

function isAdvancing(media: Controllable): boolean {
  return media.isPlaying() && !media.held && !media.seeking && media.readyState >= HTMLMediaElement.HAVE_FUTURE_DATA;
}
