import { css } from 'lit';

export const timeStyles = css`
  [part='time'] {
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
    direction: ltr;
  }
`;
