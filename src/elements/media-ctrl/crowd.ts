/** More players than a screen usually shows. */
const CROWD = 12;

let madeInOneGo = 0;

/** Counts a new player, and tells whether the running script has already made a crowd of them. */
export function joinsCrowd(): boolean {
  if (madeInOneGo === 0) {
    queueMicrotask(() => {
      madeInOneGo = 0;
    });
  }
  madeInOneGo++;
  return madeInOneGo > CROWD;
}
