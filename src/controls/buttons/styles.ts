import { css } from 'lit';

export const buttonStyles = css`
  button {
    position: relative;
    display: grid;
    place-content: center;
    width: var(--_size);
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

  svg {
    width: 22px;
    fill: currentColor;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
    pointer-events: none;
  }

  button:has(.badge) {
    padding-bottom: 10px;
  }

  .badge {
    position: absolute;
    inset: auto 0 0;
    font-size: 11px;
    font-weight: 700;
    direction: ltr;
  }

  @media (forced-colors) {
    [aria-pressed='true'] {
      --_accent: Highlight;
      forced-color-adjust: none;
    }
  }
`;
