/** How far a container's timestamp may be from the true position of a sample. */
export const SLACK_SECONDS = 0.03;

/**
 * Finds the offset in `next` that continues `tail`, the last samples written, within `slack` of `expected`. Two
 * decodings of the same audio match sample for sample, so the join is exact even if timestamps are rounded to ms.
 */
export function findSplice(tail: Float32Array, next: Float32Array, expected: number, slack: number): number {
  let best = expected;
  let least = Infinity;
  // Nearest first, so that silence and steady tones stay where the timestamps put them.
  for (let turn = 0; turn <= 2 * slack && least > 0; turn++) {
    const side = turn % 2 ? 1 : -1;
    const at = expected + side * Math.ceil(turn / 2);
    if (at < tail.length || at > next.length) continue;
    let distance = 0;
    for (let i = 0; i < tail.length && distance < least; i++) distance += (tail[i]! - next[at - tail.length + i]!) ** 2;
    // A match further from `expected` has to be clearly better.
    if (distance < least / 2) {
      best = at;
      least = distance;
    }
  }
  return best;
}
