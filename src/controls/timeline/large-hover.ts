import { css } from 'lit';

/** For a `hover-time` that holds more than a time. Whatever its width, it stays within the timeline's. */
export const largeHoverStyles = css`
  [part='timeline']:has([part='hover-time'] > *) {
    container-type: inline-size;
  }

  [part='hover-time']:has(> *) {
    left: 0;
    padding: 4px;
    border-radius: 8px;
    text-align: center;
    translate: clamp(0px, var(--_at) * 100cqw + 8px - 50%, 100cqw + 16px - 100%);
  }
`;
