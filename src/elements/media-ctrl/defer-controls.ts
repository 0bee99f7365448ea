/** More players than a screen usually shows. */
const EAGER_PLAYERS = 12;

let madeInOneGo = 0;

/** Counts a new player, and tells whether the running script has already made more than a screen shows. */
export function shouldDeferControls(): boolean {
  if (madeInOneGo === 0) {
    queueMicrotask(() => {
      madeInOneGo = 0;
    });
  }
  madeInOneGo++;
  return madeInOneGo > EAGER_PLAYERS;
}
