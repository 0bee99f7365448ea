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
    background: none;
  }

  [part='bar']:not([hidden]) {
    display: flex;
    flex-direction: column;
    padding: 2px 4px;
  }

  :host(:state(overlay)) [part='bar'] {
    background: var(--media-ctrl-background, linear-gradient(#0000, #0002 6%, #0008 22%, #000a 40%, #000d));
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

  /* As wide as possible while the row still fits every button, plus 49px for the volume slider and the padding. */
  [part~='button'] {
    width: clamp(24px, (100cqw - 49px) / (var(--_buttons, 11) + var(--_more, 0)), var(--_size));
  }

  [part='button-row']:has([name='remote']:not([hidden])) {
    --_buttons: 12;
  }

  [part='button-row']:has([name='descriptions']:not([hidden])) {
    --_more: 1;
  }

  /* Dummy inherited properties: without one, WebKit does not restyle descendants when a :has() match changes. */
  [part='button-row']:has([name='settings']:enabled) {
    --_restyle-menu: 1;
  }

  [part='button-row']:has([name='captions']:not([hidden])) {
    --_restyle-captions: 1;
  }

  [part='button-row']:has([name='step-back']:not([hidden])) {
    --_restyle-steps: 1;
  }

  .moves:has([hidden]) {
    --_restyle-moves: 1;
  }

  /* Buttons that do not fit fold into the menu, which sets --_folded for a moment to find out which they are. */
  @container (width < 320px) {
    button {
      --_buttons: 8;
    }

    [name='pip'],
    .moves:not(:has([hidden])) :is([name='rewind'], [name='fast-forward']) {
      display: var(--_folded, none);
    }
  }

  @container (width < 344px) {
    [name='remote'] {
      display: var(--_folded, none);
    }
  }

  @container (width < 368px) {
    [part='button-row']:has([name='descriptions']:not([hidden])) .moves button {
      display: var(--_folded, none);
    }
  }

  @media (pointer: coarse) {
    [part~='button'] {
      width: var(--_size);
    }

    [part='bar']:not([hidden]) {
      padding-block: 0;
    }

    .no-menu {
      --_folded: grid;
    }

    @container (width < 600px) {
      [part='button-row']:has([name='settings']:enabled) :is([name='stop'], [name='pip'], [name='remote']),
      [part='button-row']:has([name='settings']) .volume,
      .moves:not(:has([hidden])) :is([name='rewind'], [name='fast-forward']),
      [data-live] .moves button {
        display: var(--_folded, none);
      }
    }

    @container (width < 316px) {
      [part='button-row']:has([name='step-back']:not([hidden])):has([name='captions']:not([hidden])) [name='mute'] {
        display: var(--_folded, none);
      }
    }

    @container (width < 272px) {
      [part='button-row']:has([name='step-back']:not([hidden])) [name='captions'],
      [part='button-row']:has([name='settings']:enabled) [name='mute'] {
        display: var(--_folded, none);
      }
    }
  }

  [data-still] :is([part='timeline-row'], :disabled) {
    display: none !important;
  }

  /* For a still image, the remaining buttons float in a corner. */
  :host(:state(overlay)) [data-still] {
    width: fit-content;
    margin: 6px;
    margin-inline-start: auto;
    padding: 0;
    border-radius: 8px;
    background: var(--media-ctrl-background, #111318c7);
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
