// The modules of ass-compiler and ASS.js that handle one line. Their public APIs take only a whole script.

declare module 'ass-compiler/src/compiler/index.js' {
  export { compile } from 'ass-compiler';
}

declare module 'ass-compiler/src/parser/format.js' {
  export function parseFormat(line: string): string[];
}

declare module 'ass-compiler/src/parser/dialogue.js' {
  import type { ParsedASSEvent } from 'ass-compiler';
  export function parseDialogue(fields: string, format: readonly string[]): ParsedASSEvent;
}

declare module 'ass-compiler/src/compiler/dialogues.js' {
  import type { CompiledASS, Dialogue, ParsedASSEvent } from 'ass-compiler';
  export function compileDialogues(script: { styles: CompiledASS['styles']; dialogues: ParsedASSEvent[] }): Dialogue[];
}

declare module 'assjs/src/renderer/renderer.js' {
  import type { CompiledASS, Dialogue } from 'ass-compiler';
  export interface Store {
    readonly box: HTMLElement;
    readonly styles: CompiledASS['styles'];
    readonly scriptRes: { width: number; height: number };
    readonly width: number;
    readonly height: number;
    readonly scale: number;
    /** `ScaledBorderAndShadow`. */
    readonly sbas: boolean;
    /** The rows that lines have taken, by layer. */
    readonly space: object;
  }
  /** Appends a line to the box. Its animations are paused. */
  export function renderer(
    dialogue: Dialogue & { align: { h: number; v: number } },
    store: Store,
    time: number,
  ): { $div: HTMLElement; animations: Animation[] };
}

declare module 'assjs/src/global.css' {
  const cssText: string;
  export default cssText;
}
