import { css } from 'lit';

export const styles = css`
  [part='feedback'] {
    position: absolute;
    inset: 10% auto auto 50%;
    z-index: 2;
    display: flex;
    gap: 8px;
    align-items: center;
    margin: 0;
    padding: 8px 16px;
    border: 1px solid transparent;
    border-radius: 24px;
    background: #111318d9;
    color: #fff;
    font:
      600 16px/24px system-ui,
      sans-serif;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
    direction: ltr;
    translate: -50%;
    pointer-events: none;
  }

  [part='feedback']:is(.rewind, .fast-forward) {
    top: 40%;
    left: 20%;
    translate: -50% -50%;
  }

  [part='feedback'].fast-forward {
    left: 80%;
  }

  [part='feedback'].floating {
    position: fixed;
    translate: none;
  }

  [part='feedback'] svg {
    width: 24px;
    fill: currentColor;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
`;
