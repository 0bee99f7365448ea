import { css } from '@lit/reactive-element';

export const styles = css`
  :host {
    --_accent: var(--media-ctrl-accent, light-dark(#1f5fe0, #7ab0ff));
    --_background: var(--media-ctrl-background, light-dark(#f1f2f5, #1c1f26));
    --_size: var(--media-ctrl-button-size, 36px);
    --_groove: color-mix(in srgb, currentColor 22%, transparent);
    display: block;
    width: 100%;
    container-type: inline-size;
    border-radius: var(--media-ctrl-radius, 0);
    background: var(--_background);
    color: var(--media-ctrl-color, light-dark(#1c1f26, #f1f2f5));
    font: var(--media-ctrl-font, 13px system-ui, sans-serif);
    user-select: none;
  }

  :host([hidden]),
  [hidden] {
    display: none;
  }

  :host(:state(overlay)) {
    z-index: 1;
    color-scheme: dark;
    background: none;
  }

  [part='bar'] {
    display: flex;
    flex-direction: column;
    padding: 2px 4px;
  }

  :host(:state(overlay)) [part='bar'] {
    background: var(--media-ctrl-background, #111318c7);
    transition: opacity 0.25s;
  }

  :host(:state(idle)) [part='bar'] {
    opacity: 0;
    pointer-events: none;
  }

  [part$='row'],
  .moves {
    display: flex;
    align-items: center;
  }

  [part='button-row'] {
    flex-wrap: wrap;
  }

  [part='timeline-row'] {
    gap: 14px;
    padding: 0 10px;
  }

  .moves,
  [part^='time']:not([part$='row']) {
    direction: ltr;
  }

  .gap {
    margin: auto;
  }

  button {
    display: grid;
    place-content: center;
    /* As wide as it may be while the row still holds every button and the volume slider. */
    width: clamp(24px, (100cqw - 49px) / var(--_buttons, 11), var(--_size));
    height: var(--_size);
    padding: 0;
    border: 0;
    border-radius: 8px;
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;
    touch-action: manipulation;
  }

  @media (hover) {
    button:enabled:hover {
      background: color-mix(in srgb, currentColor 12%, transparent);
    }
  }

  [aria-pressed='true'] {
    color: var(--_accent);
  }

  [aria-pressed='true'] svg {
    box-shadow: 0 2px;
  }

  :disabled {
    opacity: 0.35;
    cursor: default !important;
  }

  :focus-visible,
  [part='timeline']:has(:focus-visible) {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
    border-radius: 8px;
  }

  svg {
    width: 22px;
    fill: currentColor;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  input {
    height: 24px;
    margin: 0;
    appearance: none;
    color: inherit;
    cursor: pointer;
  }

  .volume {
    --_to: right;
    flex: 1;
    width: 40px;
    min-width: 40px;
    max-width: 72px;
    background: linear-gradient(to var(--_to), currentColor var(--_level), var(--_groove) 0) center / 100% 4px no-repeat;
  }

  .volume:dir(rtl) {
    --_to: left;
  }

  ::-webkit-slider-thumb {
    width: var(--_thumb, 12px);
    height: var(--_thumb, 12px);
    border-radius: 50%;
    appearance: none;
    background: currentColor;
  }

  ::-moz-range-thumb {
    width: var(--_thumb, 12px);
    height: var(--_thumb, 12px);
    border: 0;
    border-radius: 50%;
    background: currentColor;
  }

  [part='timeline'] {
    position: relative;
    display: grid;
    flex: 1;
    align-items: center;
    height: 24px;
    margin: 0 -8px;
    padding: 0 8px;
    overflow-x: clip;
  }

  .position {
    --_thumb: 16px;
    position: absolute;
    width: 100%;
    opacity: 0;
    touch-action: none;
  }

  [part='track'] {
    position: relative;
    height: 4px;
    border-radius: 4px;
    background: var(--_groove);
    pointer-events: none;
  }

  [part='track'] div {
    position: absolute;
    inset: 0;
    border-radius: inherit;
  }

  [part='buffered'] {
    background: var(--_groove);
  }

  .window {
    overflow: clip;
  }

  .sweep {
    translate: -100%;
  }

  [part='played'],
  [part='thumb'] {
    background: var(--_accent);
  }

  [part='track'] [part='thumb'] {
    inset: 50% auto auto 100%;
    width: 12px;
    height: 12px;
    border-radius: 50%;
    translate: -50% -50%;
  }

  [part='timeline']:has(:disabled) [part='thumb'] {
    display: none;
  }

  [part='hover-time'] {
    position: absolute;
    top: 0;
    left: clamp(20px, var(--_at), 100% - 20px);
    z-index: 1;
    display: none;
    padding: 2px 6px;
    border-radius: 4px;
    background: #111;
    color: #fff;
    translate: -50% -80%;
    pointer-events: none;
  }

  .position:enabled:is(:hover, :active) + [part='hover-time'] {
    display: block;
  }

  [part$='time'] {
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }

  @container (width < 320px) {
    button {
      --_buttons: 8;
    }

    [part~='pip-button'],
    .moves:not(:has([hidden])) :is([part~='rewind-button'], [part~='fast-forward-button']) {
      display: none;
    }
  }

  @container (width < 150px) {
    [part='time'] {
      display: none;
    }
  }

  @media (prefers-reduced-motion) {
    [part='bar'] {
      transition: none !important;
    }
  }

  @media (forced-colors) {
    [part='track'],
    .volume,
    [aria-pressed='true'] {
      --_accent: Highlight;
      --_groove: GrayText;
      forced-color-adjust: none;
    }

    .volume {
      color: CanvasText;
    }
  }
`;
