'use client';

import { MediaCtrl, MediaCtrlButton, MediaCtrlTime, MediaCtrlTimeline } from 'media-ctrl/react';

export function Player({ src, token }: { src: string; token: string }) {
  return (
    <MediaCtrl src={src} headers={{ Authorization: `Bearer ${token}` }} width={640}>
      <MediaCtrlButton action="play" />
      <MediaCtrlTimeline />
      <MediaCtrlTime show="remaining" />
      <MediaCtrlButton action="fullscreen" />
    </MediaCtrl>
  );
}
