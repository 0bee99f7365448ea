import { css } from 'lit';

export const styles = css`
  [part='captions'] {
    container-type: size;
    overflow: clip;
    font-family: system-ui, sans-serif;
    direction: ltr;
  }

  /* The :is() keeps the rule valid where there are no custom states. */
  .frame:has(> :is(:state(overlay):not(:state(idle)))) [part='captions'],
  :host(:fullscreen) .frame:not(:has(> media-player-controls)) [part='captions'] {
    margin-bottom: calc(var(--media-ctrl-button-size, 36px) + 28px);
  }

  :host(:not([no-autoresize], [mc_no_autoresize], [height])) .reserved {
    contain-intrinsic-height: 52px;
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
`;
