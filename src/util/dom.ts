// `instanceof` fails for a node that has moved to another document, and that document has a window of its own.

export const windowOf = (node: Node): Window => node.ownerDocument?.defaultView ?? window;

/** Whether a value is an element with this tag. */
export function isTag<Tag extends keyof HTMLElementTagNameMap>(
  value: unknown,
  tag: Tag,
): value is HTMLElementTagNameMap[Tag] {
  return (value as Element | null | undefined)?.localName === tag;
}

export const isMediaElement = (value: unknown): value is HTMLMediaElement =>
  isTag(value, 'video') || isTag(value, 'audio');

export const isMediaError = (value: unknown): boolean => 'MEDIA_ERR_DECODE' in Object(value);

/** A video frame callback that `signal` cancels. One that never fires, as with audio, would leak its closure. */
export function onNextFrame(
  video: HTMLVideoElement,
  signal: AbortSignal,
  run: (frame: VideoFrameCallbackMetadata) => void,
): void {
  if (signal.aborted || !video.requestVideoFrameCallback) return;
  const cancel = (): void => video.cancelVideoFrameCallback?.(handle);
  const handle = video.requestVideoFrameCallback((_, frame) => {
    signal.removeEventListener('abort', cancel);
    run(frame);
  });
  signal.addEventListener('abort', cancel);
}
