import { css } from 'lit';

export const styles = css`
  [part='captions'] {
    container-type: size;
    overflow: clip;
    font-family: system-ui, sans-serif;
    direction: ltr;
  }

  [part='captions'],
  .layer {
    --_bar-height: calc(var(--media-ctrl-button-size, 36px) + 28px);
  }

  @media (pointer: coarse) {
    [part='captions'],
    .layer {
      --_bar-height: calc(var(--media-ctrl-button-size, 44px) + 36px);
    }
  }

  /* The :is() keeps the rule valid where there are no custom states. */
  .frame:has(> :is(:state(overlay):not(:state(idle)))) [part='captions'],
  :host(:is(:fullscreen, [data-full-window])) .frame:not(:has(> media-player-controls, > .row)) [part='captions'] {
    margin-bottom: var(--_bar-height);
  }

  :host(:not([no-autoresize], [mc_no_autoresize], [height])) .reserved {
    contain-intrinsic-height: calc(52px * var(--_scale));
  }

  .stack {
    position: absolute;
    inset: auto 0 max(4%, 4px);
    display: flex;
    flex-direction: column-reverse;
  }

  .cue {
    position: relative;
    box-sizing: border-box;
    padding-inline: 2%;
    font-size: var(--media-ctrl-caption-size, clamp(13px, 2.8cqw, 48px));
    line-height: 1.45;
    white-space: pre-line;
    overflow-wrap: break-word;
    unicode-bidi: plaintext;
  }

  [part='cue'] {
    padding: 0.1em 0.35em;
    border-radius: 0.15em;
    background: #000c;
    color: #fff;
    -webkit-box-decoration-break: clone;
    box-decoration-break: clone;
  }

  /* A class in a cue may have the name of one of ours. */
  [part='cue'] [class] {
    all: revert;
  }

  /* The bar has a play button too. */
  .crowded ~ [part='big-play-button'] {
    display: none;
  }
`;
