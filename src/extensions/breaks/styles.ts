import type { Style } from '../../util/adopt.js';

// A clip that waits its turn is transparent, and not hidden, so that the browser draws its first frame in advance.
export const styles: Style = {
  cssText: `
    .break {
      display: flex;
      align-items: start;
      contain: inline-size;
      overflow: clip;
      pointer-events: none;
    }

    .break > media-ctrl {
      position: absolute;
      inset: 0;
      width: 100%;
      height: 100%;
      border-radius: 0;
      background: #000;
      opacity: 0;
    }

    .break > .shown {
      opacity: 1;
    }

    [part^='break-'] {
      position: relative;
      box-sizing: border-box;
      margin: 8px;
      padding: 0.5em 0.75em;
      border: 1px solid transparent;
      border-radius: 6px;
      background: #111318cc;
      color: #fff;
      font: max(14px, 0.875rem) / 1.25 system-ui, sans-serif;
      font-variant-numeric: tabular-nums;
    }

    [part='break-skip'] {
      margin-inline-start: auto;
      pointer-events: auto;
    }

    [part='break-skip']:enabled {
      border-color: #fff;
      cursor: pointer;
    }

    [part='break-skip']:enabled:hover {
      background: #111318;
    }

    @media (pointer: coarse) {
      [part='break-skip'] {
        min-width: 44px;
        min-height: 44px;
      }
    }
  `,
};
