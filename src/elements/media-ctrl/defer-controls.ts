/** More players than a screen usually shows. */
const EAGER_PLAYERS = 12;

let madeInOneGo = 0;

/** Counts a new player. True once more than 12 have been created in one synchronous run. */
export function shouldDeferControls(): boolean {
  if (madeInOneGo === 0) {
    queueMicrotask(() => {
      madeInOneGo = 0;
    });
  }
  madeInOneGo++;
  return madeInOneGo > EAGER_PLAYERS;
}
