import { css } from 'lit';

/** The viewer's choices outrank the page's styles and the cue's own. */
export const lookStyles = css`
  [part='captions'] {
    --_text: #fff;
    --_backdrop: 0 0 0;
    --_ink: rgb(var(--_backdrop));
  }

  [data-font='sans-serif'] {
    --_font: sans-serif;
  }

  [data-font='serif'] {
    --_font: serif;
  }

  [data-font='monospace'] {
    --_font: ui-monospace, monospace;
  }

  [data-font='cursive'] {
    --_font: 'Comic Sans MS', 'Chalkboard SE', casual, cursive;
  }

  [data-font]:not([data-font='small-caps']) :is([part='cue'], [part='cue'] *) {
    font-family: var(--_font) !important;
  }

  [data-font='small-caps'] :is([part='cue'], [part='cue'] *) {
    font-variant-caps: small-caps !important;
  }

  [data-color='yellow'] {
    --_text: #ff0;
  }

  [data-color='green'] {
    --_text: #0f0;
  }

  [data-color='cyan'] {
    --_text: #0ff;
  }

  [data-color='blue'] {
    --_text: #00f;
  }

  [data-color='magenta'] {
    --_text: #f0f;
  }

  [data-color='red'] {
    --_text: #f00;
  }

  [data-color='black'] {
    --_text: #000;
  }

  /* These cannot be read on black. */
  [data-color='blue'],
  [data-color='black'] {
    --_backdrop: 255 255 255;
  }

  [data-color] [part='cue'] {
    background: rgb(var(--_backdrop) / 80%) !important;
    color: var(--_text) !important;
  }

  [data-color] [part='cue'] * {
    background: none !important;
    color: inherit !important;
  }

  [data-background='solid'] [part='cue'] {
    background: var(--_ink) !important;
    color: var(--_text) !important;
  }

  [data-background='none']:not(.reserved) [part='cue'] {
    background: none !important;
    color: var(--_text) !important;
    text-shadow: var(--_edge, 0 0 2px var(--_ink), 0 0 3px var(--_ink), 0 1px 4px var(--_ink)) !important;
  }

  [data-edge='none'] {
    --_edge: none;
  }

  [data-edge='outline'] {
    --_edge:
      0.06em 0.06em var(--_ink), -0.06em 0.06em var(--_ink), 0.06em -0.06em var(--_ink), -0.06em -0.06em var(--_ink),
      0.08em 0 var(--_ink), -0.08em 0 var(--_ink), 0 0.08em var(--_ink), 0 -0.08em var(--_ink);
  }

  [data-edge='shadow'] {
    --_edge: 0.08em 0.08em 0.1em var(--_ink), 0.1em 0.1em 0.2em var(--_ink);
  }

  [data-edge='raised'] {
    --_edge: 0.04em 0.04em #888, 0.08em 0.08em var(--_ink);
  }

  [data-edge='depressed'] {
    --_edge: -0.04em -0.04em #888, -0.08em -0.08em var(--_ink);
  }

  [data-edge] :is([part='cue'], [part='cue'] *) {
    text-shadow: var(--_edge) !important;
  }

  [data-opacity] [part='cue'] {
    opacity: var(--_opacity) !important;
  }
`;
