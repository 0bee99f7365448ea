import { css } from 'lit';

export const styles = css`
  [part='menu'] {
    position: fixed;
    z-index: 2;
    inset: auto;
    box-sizing: border-box;
    width: 232px;
    margin: 0;
    padding: 6px;
    overflow: auto;
    overscroll-behavior: contain;
    border: 1px solid var(--_groove);
    border-radius: 12px;
    background: var(--_background);
    box-shadow: 0 8px 28px #0004;
    color: inherit;
    cursor: default;
  }

  [part='menu-heading'] {
    grid-column: 1 / -1;
    padding: 6px 8px 4px;
    font-weight: 600;
    text-align: start;
  }

  [role='group'] + [role='group'] {
    margin-top: 6px;
    border-top: 1px solid var(--_groove);
  }

  [part='menu-item'] {
    display: flex;
    gap: 8px;
    align-items: center;
    justify-content: space-between;
    width: 100%;
    height: auto;
    min-height: 30px;
    padding: 4px 8px;
    overflow-wrap: anywhere;
    text-align: start;
  }

  [part='menu-item'] time {
    flex: none;
    font-variant-numeric: tabular-nums;
  }

  [aria-checked='true'] {
    background: color-mix(in srgb, var(--_accent) 18%, transparent);
    font-weight: 700;
  }

  .speed {
    display: grid;
    grid-template-columns: repeat(4, 1fr);
  }

  .speed [part='menu-item'] {
    justify-content: center;
    padding-inline: 0;
  }

  @media (forced-colors) {
    [aria-checked='true'] {
      border: 2px solid Highlight;
    }
  }
`;
