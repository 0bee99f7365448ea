import { css } from 'lit';

export const volumeStyles = css`
  .volume {
    --_to: right;
    flex: 1;
    width: 40px;
    min-width: 40px;
    max-width: 72px;
    background: linear-gradient(to var(--_to), currentColor var(--_level), var(--_groove) 0) center / 100% 4px no-repeat;
  }

  .volume:dir(rtl) {
    --_to: left;
  }

  @media (forced-colors) {
    .volume {
      --_accent: Highlight;
      --_groove: GrayText;
      color: CanvasText;
      forced-color-adjust: none;
    }
  }
`;
