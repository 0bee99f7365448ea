import { css } from 'lit';

/** The base styles of every control: the theme, the focus ring, and the bare slider. */
export const controlStyles = css`
  :host {
    --_accent: var(--media-ctrl-accent, light-dark(#1f5fe0, #7ab0ff));
    --_background: var(--media-ctrl-background, light-dark(#f1f2f5, #1c1f26));
    --_size: var(--media-ctrl-button-size, 36px);
    --_slider-height: 24px;
    --_groove: color-mix(in srgb, currentColor 22%, transparent);
    color: var(--media-ctrl-color, light-dark(#1c1f26, #f1f2f5));
    /* Text grows with the browser's font size, but does not shrink on a page that makes its rem smaller. */
    font: var(--media-ctrl-font, max(13px, 0.8125rem) system-ui, sans-serif);
    -webkit-user-select: none;
    user-select: none;
  }

  @media (pointer: coarse) {
    :host {
      --_size: var(--media-ctrl-button-size, 44px);
      --_slider-height: 44px;
    }
  }

  :host(:state(overlay)) {
    color-scheme: dark;
  }

  /* Safari before 17.5 always gets the dark colours, which also suit a bar over the video. */
  @supports not (color: light-dark(#000, #fff)) {
    :host {
      --_accent: var(--media-ctrl-accent, #7ab0ff);
      --_background: var(--media-ctrl-background, #1c1f26);
      color: var(--media-ctrl-color, #f1f2f5);
    }
  }

  :host([hidden]),
  [hidden] {
    display: none;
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

  input {
    height: var(--_slider-height);
    margin: 0;
    appearance: none;
    color: inherit;
    cursor: pointer;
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
`;
