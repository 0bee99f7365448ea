import { css } from 'lit';

export const styles = css`
  :host {
    --_accent: var(--media-ctrl-accent, light-dark(#1f5fe0, #7ab0ff));
    --_alert: light-dark(#c4221a, #ff8a80);
    --_size: var(--media-ctrl-button-size, 36px);
    display: inline-block;
    width: 300px;
    max-width: 100%;
    border-radius: var(--media-ctrl-radius, 0);
    background: var(--media-ctrl-background, light-dark(#f1f2f5, #1c1f26));
    color: var(--media-ctrl-color, light-dark(#1c1f26, #f1f2f5));
    font: var(--media-ctrl-font, 13px system-ui, sans-serif);
    vertical-align: top;
  }

  @media (pointer: coarse) {
    :host {
      --_size: var(--media-ctrl-button-size, 44px);
    }
  }

  [inert] {
    opacity: 0.35;
  }

  :host([hidden]) {
    display: none;
  }

  [part='bar'] {
    display: flex;
    align-items: center;
    padding: 4px;
  }

  button {
    display: grid;
    flex: none;
    place-content: center;
    width: var(--_size);
    height: var(--_size);
    padding: 0;
    border: 0;
    border-radius: 8px;
    background: none;
    color: inherit;
    cursor: pointer;
  }

  @media (hover) {
    button:enabled:hover {
      background: color-mix(in srgb, currentColor 12%, transparent);
    }
  }

  button:disabled {
    opacity: 0.35;
    cursor: default;
  }

  /* Safari before 17.5 always gets the dark colours, as the bar does. */
  @supports not (color: light-dark(#000, #fff)) {
    :host {
      --_accent: var(--media-ctrl-accent, #7ab0ff);
      --_alert: #ff8a80;
      background: var(--media-ctrl-background, #1c1f26);
      color: var(--media-ctrl-color, #f1f2f5);
    }
  }

  :focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }

  [part='bar']:not(.recording) [part~='record-button'],
  .recording [part='time'],
  [part='error'] {
    color: var(--_alert);
  }

  svg {
    width: 22px;
    fill: currentColor;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linejoin: round;
  }

  [part='meter'] {
    flex: 1;
    height: 6px;
    margin: 0 10px;
    overflow: clip;
    border-radius: 6px;
    background: color-mix(in srgb, currentColor 22%, transparent);
  }

  [part='level'] {
    height: 100%;
    background: var(--_accent);
  }

  [part='time'] {
    margin-inline-end: 10px;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }

  [part='error']:not(:empty) {
    padding: 0 14px 10px;
  }

  [part='error'] strong {
    display: block;
  }

  media-ctrl {
    --media-ctrl-background: transparent;
    width: 100%;
    border-top: 1px solid color-mix(in srgb, currentColor 14%, transparent);
    border-radius: 0;
  }

  media-ctrl::part(menu) {
    background: Canvas;
    color: CanvasText;
  }

  [role='status'] {
    position: absolute;
    clip-path: inset(50%);
  }

  @media (forced-colors) {
    [part='meter'] {
      --_accent: Highlight;
      background: GrayText;
      forced-color-adjust: none;
    }
  }
`;
