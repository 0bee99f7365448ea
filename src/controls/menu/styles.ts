import { css } from 'lit';

export const styles = css`
  [part='menu'] {
    position: fixed;
    z-index: 2;
    inset: auto;
    display: flex;
    flex-wrap: wrap;
    box-sizing: border-box;
    width: 21em;
    max-width: calc(100vw - 16px);
    margin: 0;
    padding: 0 6px 6px;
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
    width: 7px;
    height: 7px;
    margin: -9px calc(50% - 5px) 0;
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

  [part='menu-item'] {
    display: flex;
    flex: 100%;
    gap: 0 8px;
    align-items: center;
    justify-content: space-between;
    height: auto;
    min-height: 30px;
    padding: 4px 8px;
    overflow-wrap: anywhere;
    hyphens: auto;
    text-align: start;
  }

  [part='menu-item']:first-of-type:not(.back) {
    margin-top: 6px;
  }

  [part='menu-item'] :is(time, svg) {
    flex: none;
    font-variant-numeric: tabular-nums;
  }

  /* Where the heading and the value do not fit side by side, the value goes on a second line. */
  [part='menu-item']:is([aria-haspopup], .back) {
    flex-wrap: wrap;
    align-content: center;
    padding-inline-end: calc(0.6em + 14px);
  }

  .back [part='menu-heading'] {
    font-weight: 600;
  }

  [part='menu-value'] {
    overflow: hidden;
    color: color-mix(in srgb, currentColor 75%, transparent);
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  /* The arrows that lead in and back. */
  [part='menu-item']:is([aria-haspopup], .back)::after {
    position: absolute;
    inset-block-start: calc(50% - 0.25em);
    inset-inline-end: 9px;
    box-sizing: border-box;
    width: 0.5em;
    height: 0.5em;
    border: solid;
    border-width: 0.13em 0.13em 0 0;
    content: '';
    rotate: 45deg;
  }

  [part='menu-item']:is([aria-haspopup]:dir(rtl), .back:not(:dir(rtl)))::after {
    rotate: 225deg;
  }

  [part='menu-item'].back {
    position: sticky;
    top: 0;
    z-index: 1;
    min-height: 36px;
    margin-bottom: 4px;
    padding-inline: calc(0.6em + 14px) 8px;
    border-bottom: 1px solid var(--_groove);
    border-radius: 0;
    background: var(--_background);
  }

  [part='menu-item'].back::after {
    inset-inline: 9px auto;
  }

  [part='menu-item'].action {
    justify-content: start;
  }

  [part='menu-item'][aria-checked='true'] {
    background: color-mix(in srgb, var(--_accent) 18%, transparent);
    font-weight: 700;
  }

  @media (pointer: coarse) {
    [part='menu-item'],
    [part='menu-item'].back {
      min-height: 44px;
    }

    [data-compact] [part='menu-item']:not(.back) {
      flex: 1 1 max(25%, 4em);
      justify-content: center;
      padding-inline: 0;
    }
  }

  @media (forced-colors) {
    [aria-checked='true'] {
      border: 2px solid Highlight;
    }
  }
`;
