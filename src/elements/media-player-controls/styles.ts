import { css } from 'lit';

export const barStyles = css`
  :host {
    display: block;
    width: 100%;
    container-type: inline-size;
    border-radius: var(--media-ctrl-radius, 0);
    background: var(--_background);
  }

  :host(:state(overlay)) {
    z-index: 1;
    color-scheme: dark;
    background: none;
  }

  [part='bar']:not([hidden]) {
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

  [part='timeline-row'],
  [part='button-row'],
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

  .moves {
    direction: ltr;
  }

  .gap {
    margin: auto;
  }

  /* As wide as it may be while the row still holds every button and the volume slider, which with the padding takes 49px. */
  [part~='button'] {
    width: clamp(24px, (100cqw - 49px) / var(--_buttons, 11), var(--_size));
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
`;
