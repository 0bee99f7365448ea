import { css } from 'lit';
import { bigPlayButtonStyles } from './big-play-button.js';
import { messageStyles } from './message.js';

const frameStyles = css`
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

  /* The first column and the video's ratio carry the intrinsic size. Both give way when the page sets one. */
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
  .below::slotted(*) {
    grid-area: 1 / 1 / 2 / 3;
    position: relative;
  }

  .frame > media-player-controls,
  .below::slotted(*) {
    grid-row: 2;
    align-self: end;
    border-radius: var(--_radius, 0);
  }

  .frame > :state(overlay),
  .below::slotted(:state(overlay)) {
    grid-row: 1;
  }

  .below:not(.row)::slotted(:not(:is(media-player-controls, :state(bar)))),
  .row::slotted(:is(track, source)) {
    display: none;
  }

  .frame > .row {
    display: flex;
    flex-wrap: wrap;
    grid-row: 3;
    gap: 0 8px;
    align-items: center;
  }

  .frame > .row::slotted(*) {
    align-self: center;
  }

  [name='overlay'] {
    display: block;
    contain: size;
    pointer-events: none;
  }

  /* An error covers the overlay, except in full screen, where the overlay may hold the only exit button. */
  :host(:not(:is(:fullscreen, [data-full-window]))) [part='error']:not([hidden], .notice) + [name='overlay'] {
    visibility: hidden;
  }

  :host(:is(:fullscreen, [data-full-window])) [name='overlay'],
  :host(:is(:fullscreen, [data-full-window])) [part='big-play-button'] {
    z-index: 1;
  }

  /* A tap on a hidden bar goes to the video. */
  .frame > :state(idle),
  .below::slotted(:state(idle)) {
    pointer-events: none;
  }

  [name='overlay']::slotted(*) {
    pointer-events: auto;
  }

  [part='media'] {
    /* With a percentage width, WebKit derives it from the box's previous height, which then never shrinks. */
    width: 0;
    min-width: 100%;
    height: 100%;
    aspect-ratio: var(--_aspect);
    contain: size;
    overflow: clip;
    touch-action: manipulation;
    user-select: none;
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

  /* Until the take-over, only the page's own element is rendered. */
  .bare,
  .bare > [part='media'] {
    display: contents;
  }

  .bare :not([part='media'], [name='media']) {
    display: none;
  }

  /* Keeps the first frame from showing beside a poster of another shape. */
  :is(div, slot):has(~ [part='poster']:not([hidden])) {
    opacity: 0;
  }

  .stand-in {
    opacity: 0;
  }

  [part='captions'] {
    pointer-events: none;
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

  :host(:is(:fullscreen, [data-full-window])) .frame {
    border-radius: 0;
  }

  .frame:has(> :state(idle)) {
    cursor: none;
  }
`;

export const styles = [frameStyles, bigPlayButtonStyles, messageStyles];
