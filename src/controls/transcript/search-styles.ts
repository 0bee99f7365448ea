import { css } from 'lit';

export const searchStyles = css`
  /* With scroll padding, the field itself would count as out of view, and its focus would scroll the text. */
  :host([search]) [part~='line'] {
    scroll-margin-top: calc(max(var(--_size), 2em) + 8px);
  }

  [part='search-bar'] {
    position: sticky;
    top: 0;
    z-index: 1;
    display: flex;
    align-items: center;
    padding: 4px;
    background: var(--_background);
    color: var(--media-ctrl-color, light-dark(#1c1f26, #f1f2f5));
  }

  @supports not (color: light-dark(#000, #fff)) {
    [part='search-bar'] {
      color: var(--media-ctrl-color, #f1f2f5);
    }
  }

  [part='search'] {
    flex: 1;
    box-sizing: border-box;
    min-width: 4em;
    height: max(var(--_size), 2em);
    padding: 0 0.5em;
    border: 1px solid color-mix(in srgb, currentColor 55%, transparent);
    border-radius: 8px;
    background: none;
    font: inherit;
    /* An iPhone zooms in on a field with smaller text. */
    font-size: max(1em, 16px);
    cursor: text;
  }

  [part='search']::placeholder {
    color: color-mix(in srgb, currentColor 70%, transparent);
  }

  [part='search-count'] {
    padding-inline: 0.4em;
    font-size: 0.85em;
    font-variant-numeric: tabular-nums;
    text-align: center;
  }

  [part~='button'] {
    flex: none;
  }

  [part~='match'] {
    background: #ffe066;
    color: #000;
  }

  [part~='current-match'] {
    outline: 2px solid;
    background: #ff9f43;
  }

  @media (forced-colors) {
    [part~='match'] {
      background: Mark;
      color: MarkText;
    }
  }
`;
