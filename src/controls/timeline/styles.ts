import { css } from 'lit';

export const timelineStyles = css`
  [part='timeline'] {
    position: relative;
    display: grid;
    flex: 1;
    align-items: center;
    height: var(--_slider-height);
    margin: 0 -8px;
    padding: 0 8px;
    overflow-x: clip;
    direction: ltr;
  }

  .position {
    --_thumb: 16px;
    position: absolute;
    width: 100%;
    opacity: 0;
    touch-action: pan-y;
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

  .progress {
    translate: -100%;
  }

  [part='played'],
  [part='thumb'] {
    background: var(--_accent);
  }

  [part='track'] [part='thumb'] {
    display: var(--_thumb-display, block);
    inset: 50% auto auto 100%;
    width: 12px;
    height: 12px;
    border-radius: 50%;
    translate: -50% -50%;
  }

  [part='timeline']:has(:disabled) {
    --_thumb-display: none;
  }

  @media (forced-colors) {
    [part='track'] {
      --_accent: Highlight;
      --_groove: GrayText;
      forced-color-adjust: none;
    }
  }
`;
