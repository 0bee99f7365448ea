import { css } from 'lit';

export const styles = css`
  :host {
    --_alert: light-dark(#c4221a, #ff8a80);
    display: inline-block;
    width: 300px;
    max-width: 100%;
    border-radius: var(--media-ctrl-radius, 0);
    background: var(--_background);
    vertical-align: top;
    /* The message of an error may be copied. */
    -webkit-user-select: auto;
    user-select: auto;
  }

  [inert] {
    opacity: 0.35;
  }

  [part='bar'] {
    display: flex;
    align-items: center;
    padding: 4px;
  }

  button {
    flex: none;
  }

  /* Safari before 17.5 always gets the dark colours, as the bar does. */
  @supports not (color: light-dark(#000, #fff)) {
    :host {
      --_alert: #ff8a80;
    }
  }

  [part='bar']:not(.recording) [part~='record-button'],
  .recording [part='time'],
  [part='error'] {
    color: var(--_alert);
  }

  [part='meter'] {
    flex: 1;
    height: 6px;
    margin: 0 10px;
    overflow: clip;
    border-radius: 6px;
    background: var(--_groove);
  }

  [part='level'] {
    height: 100%;
    background: var(--_accent);
  }

  [part='time'] {
    margin-inline-end: 10px;
  }

  [part='error']:not(:empty) {
    padding: 0 14px 10px;
  }

  [part='error'] strong {
    display: block;
  }

  media-ctrl {
    --media-ctrl-background: transparent;
    width: 100%;
    border-top: 1px solid color-mix(in srgb, currentColor 14%, transparent);
    border-radius: 0;
  }

  media-ctrl::part(menu) {
    background: Canvas;
    color: CanvasText;
  }

  [role='status'] {
    position: absolute;
    clip-path: inset(50%);
  }

  @media (forced-colors) {
    [part='meter'] {
      --_accent: Highlight;
      background: GrayText;
      forced-color-adjust: none;
    }
  }
`;
