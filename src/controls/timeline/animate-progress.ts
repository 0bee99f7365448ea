import type { Controllable } from '../controllable.js';
import { fractionAt, lengthOf, spanOf } from './span.js';

const DRIFT_MS = 60;
const KEYFRAMES = { translate: ['-100%', '0%'] };
/** In steps of about a pixel, so that long media asks for no frames in which nothing would move. */
const TIMING: KeyframeAnimationOptions = { fill: 'both', easing: 'steps(1000)' };

const animations = new WeakMap<Element, Animation>();

/** Slides an element along the track. The compositor moves it between updates: smooth, with no frame callbacks. */
export function animateProgress(element: Element, media?: Controllable): void {
  const span = spanOf(media);
  const duration = lengthOf(span) * 1000;
  // Chromium makes no animation in a document whose window has closed.
  if (!media || !duration || !element.ownerDocument.defaultView) return animations.get(element)?.cancel();

  const animation = animations.get(element) ?? element.animate(KEYFRAMES, TIMING);
  animations.set(element, animation);
  const time = fractionAt(span, media.currentTime) * duration;
  const rate = media.shuttleSpeed || media.playbackRate;
  const isInStep =
    animation.playState === 'running' &&
    animation.playbackRate === rate &&
    animation.effect?.getTiming().duration === duration &&
    Math.abs(Number(animation.currentTime) - time) < DRIFT_MS;
  const glides = isAdvancing(media) && !matchMedia('(prefers-reduced-motion)').matches;
  if (glides && isInStep) return;

  animation.effect?.updateTiming({ duration });
  animation.playbackRate = rate;
  animation.pause();
  animation.currentTime = time;
  if (glides && (rate > 0 ? time < duration : time > 0)) animation.play();
}

function isAdvancing(media: Controllable): boolean {
  return media.isPlaying() && !media.seeking && media.readyState >= HTMLMediaElement.HAVE_FUTURE_DATA;
}
