import type { Controllable } from './controllable.js';

const USUAL_RATES = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2];

/** The speeds that the viewer is offered, in order. */
export function ratesOf({ rates }: Controllable): number[] {
  const given = rates
    .split(/[\s,]+/)
    .map(Number)
    .filter((rate) => rate >= 1 / 16 && rate <= 16);
  return given.length ? given.sort((a, b) => a - b) : USUAL_RATES;
}

export function speedUp(media: Controllable): void {
  media.playbackRate = ratesOf(media).find((rate) => rate > media.playbackRate) ?? media.playbackRate;
}

export function slowDown(media: Controllable): void {
  media.playbackRate = ratesOf(media).findLast((rate) => rate < media.playbackRate) ?? media.playbackRate;
}
