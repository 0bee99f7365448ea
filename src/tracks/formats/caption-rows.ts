/** CEA-608 divides the screen into this many rows, counted from 1. */
const ROWS = 15;

/** A player fits fewer than 15 lines, so a row is counted from the nearer edge. */
export function placeOnRow(cue: VTTCue, row: number): void {
  cue.snapToLines = true;
  cue.line = row > ROWS / 2 ? row - ROWS - 1 : row - 1;
}
