import { MediaCtrl } from 'media-ctrl/react';

export default function Page() {
  return (
    <MediaCtrl controls>
      <video
        slot="media"
        src="/media/dusk.mp4"
        width={640}
        height={360}
        style={{ maxWidth: '100%', height: 'auto' }}
        controls
        suppressHydrationWarning
      />
    </MediaCtrl>
  );
}
