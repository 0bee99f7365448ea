import { css } from 'lit';

export const styles = css`
  [part='menu'] {
    position: fixed;
    z-index: 2;
    inset: auto;
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(210px, 100%), 1fr));
    gap: 4px 12px;
    align-items: start;
    box-sizing: border-box;
    width: 248px;
    margin: 0;
    padding: 6px;
    overflow: auto;
    overscroll-behavior: contain;
    scrollbar-width: thin;
    border: 1px solid var(--_groove);
    border-radius: 12px;
    background: var(--_background);
    box-shadow: 0 8px 28px #0004;
    color: inherit;
    cursor: default;
  }

  /* A downward arrow, which takes no room. */
  [part='menu']::after {
    position: sticky;
    bottom: 0;
    grid-column: 1 / -1;
    justify-self: center;
    width: 7px;
    height: 7px;
    margin-top: -13px;
    border: solid;
    border-width: 0 2px 2px 0;
    content: '';
    visibility: hidden;
    rotate: 45deg;
    pointer-events: none;
  }

  [part='menu'].has-more::after {
    visibility: visible;
  }

  [part='menu-heading'] {
    flex: 100%;
    padding: 6px 8px 4px;
    color: color-mix(in srgb, currentColor 75%, transparent);
    font-size: 0.92em;
    font-weight: 600;
    text-align: start;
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

  .compact,
  .actions {
    display: flex;
    flex-wrap: wrap;
  }

  :is(.compact, .actions) [part='menu-item'] {
    flex: 1 1 25%;
    justify-content: center;
    padding-inline: 0;
    text-align: center;
  }

  .actions {
    grid-column: 1 / -1;
    padding-bottom: 4px;
    border-bottom: 1px solid var(--_groove);
  }

  .actions [part='menu-item'] {
    flex: 1 1 56px;
    flex-direction: column;
    gap: 2px;
    justify-content: start;
    padding-inline: 2px;
    font-size: 11px;
  }

  .actions [part='menu-item']:not(:has(svg)) {
    justify-content: center;
    font-size: inherit;
  }

  .actions [part='menu-item']:only-child {
    flex-direction: row;
    gap: 8px;
    padding-inline: 6px;
    font-size: inherit;
  }

  @media (pointer: coarse) {
    [part='menu-item'] {
      min-height: 44px;
    }
  }

  @media (forced-colors) {
    [aria-checked='true'] {
      border: 2px solid Highlight;
    }
  }
`;
