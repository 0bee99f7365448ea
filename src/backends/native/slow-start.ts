import { videoError } from '../../video/video-error.js';
import type { Video } from '../../video/video.js';

/** Chromium buffers much of a transport stream before refusing it, which takes minutes if it is live. So probe, and fail. */
export function refuseTransportStream({ element, context: { file, signal, report } }: Video): void {
  async function check(): Promise<void> {
    const result = element.readyState ? undefined : await file.probe();
    const isTransportStream = result?.status === 'known' && result.info.type?.type === 'video/mp2t';
    if (isTransportStream && !element.readyState) report.failed(videoError(null));
  }
  element.addEventListener('progress', () => void Promise.allSettled([check()]), { signal });
}
