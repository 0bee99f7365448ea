/** CEA-608 divides the screen into this many rows, counted from 1. */
const ROWS = 15;

/** Fewer lines than rows fit in a player, so a row keeps its distance from the nearer edge. */
export function placeOnRow(cue: VTTCue, row: number): void {
  cue.snapToLines = true;
  cue.line = row > ROWS / 2 ? row - ROWS - 1 : row - 1;
}
