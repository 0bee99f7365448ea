import { css } from 'lit';

export const styles = css`
  :host {
    display: inline-grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    position: relative;
    width: fit-content;
    max-width: 100%;
    vertical-align: top;
    border-radius: var(--media-ctrl-radius, 0);
  }

  :host([hidden]),
  [hidden] {
    display: none !important;
  }

  /* The first column and the picture's ratio carry the intrinsic size. Both give way when the page sets one. */
  .frame {
    display: grid;
    grid-template: minmax(0, 1fr) auto / minmax(0, var(--_width)) 1fr;
    width: 100%;
    height: 100%;
    /* For a page that has changed the display of the host. */
    min-height: 100%;
    max-height: inherit;
    border-radius: inherit;
    overflow: clip;
    isolation: isolate;
    outline: 0;
  }

  .frame > *,
  .frame > slot::slotted(*) {
    grid-area: 1 / 1 / 2 / 3;
    position: relative;
  }

  .frame > media-player-controls,
  .frame > slot::slotted(*) {
    grid-row: 2;
    align-self: end;
    border-radius: var(--_radius, 0);
  }

  .frame > :state(overlay),
  .frame > slot::slotted(:state(overlay)) {
    grid-row: 1;
  }

  .frame > slot::slotted(:not(:is(media-player-controls, :state(bar)))) {
    display: none;
  }

  [part='media'] {
    /* With a width in percent, WebKit works it out from the height that the box had before, which then never shrinks. */
    width: 0;
    min-width: 100%;
    height: 100%;
    aspect-ratio: var(--_aspect);
    contain: size;
    overflow: clip;
  }

  /* Black bars suit a video. An image may be transparent, and then shows the page. */
  [part='media']:has(video, [part='poster']:not([hidden])) {
    background: #000;
  }

  video,
  canvas,
  img {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    object-fit: var(--media-ctrl-fit, contain);
  }

  /* Keeps the first frame from showing beside a poster of another shape. */
  div:has(+ [part='poster']:not([hidden])) {
    opacity: 0;
  }

  .stand-in {
    opacity: 0;
  }

  [part='captions'] {
    pointer-events: none;
  }

  [part='error'] {
    z-index: 1;
    display: grid;
    place-content: safe center;
    min-height: 2em;
    contain: size;
    overflow: auto;
    overflow-wrap: anywhere;
    background: #16181d;
    color: #fff;
    font:
      14px/1.35 system-ui,
      sans-serif;
    text-align: center;
  }

  .frame > .notice {
    align-self: start;
    contain: inline-size;
  }

  [name='error'] {
    display: block;
    margin: 0 1em;
  }

  [part='spinner'] {
    position: absolute;
    inset: 0;
    width: 36px;
    height: 36px;
    margin: auto;
    border: 4px solid #8886;
    border-top-color: #fff;
    border-radius: 50%;
    opacity: 0;
    animation: spin 0.9s 0.3s linear infinite;
  }

  @keyframes spin {
    from {
      opacity: 1;
    }
    to {
      opacity: 1;
      rotate: 1turn;
    }
  }

  @media (prefers-reduced-motion) {
    [part='spinner'] {
      animation-timing-function: step-end;
    }
  }

  :host(:fullscreen) .frame {
    border-radius: 0;
  }

  .frame:has(> :state(idle)) {
    cursor: none;
  }
`;
