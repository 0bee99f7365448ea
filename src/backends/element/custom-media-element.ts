import type { BackendContext } from '../../player/backend.js';
import { unlessAborted } from '../../util/abort.js';
import { delay } from '../../util/delay.js';
import { isMediaCtrlError, MediaCtrlError } from '../../util/errors.js';
import { rangeUpTo } from '../../util/time-ranges.js';
import { videoError } from '../../video/video-error.js';
import { playbackOf, type VideoPlayback } from '../../video/video-playback.js';
import { videoClass } from '../../video/gstreamer-video.js';
import { Video } from '../../video/video.js';
import { isMediaElement } from '../../util/dom.js';

/** For an element that does not expose its video size, such as YouTube's. */
const DEFAULT_SIZE = { width: 640, height: 360 };

/** An element that wraps an `<iframe>` detects seeks by polling, and fires no `seeked` for one shorter than this. */
const UNNOTICED_SECONDS = 0.25;
const UNNOTICED_TIMEOUT_MS = 300;
/** How far before the end the last frame is looked for, in seconds. */
const LAST_FRAME_INSETS = [0.01, 0.03, 0.06, 0.1];

/** Takes over a custom element with the `<video>` API, or a real `<video>` that has a `MediaStream`. */
export async function openCustomMediaElement(
  context: BackendContext,
  element: HTMLVideoElement,
): Promise<VideoPlayback> {
  const { signal } = context;
  if (element.localName.includes('-')) await unlessAborted(signal, customElements.whenDefined(element.localName));
  signal.throwIfAborted();
  if (typeof element.play !== 'function') {
    const message = `<${element.localName}> in the media slot does not read as a <video>.`;
    throw new MediaCtrlError('unsupported', message, { finding: 'final' });
  }
  return takeOver(context, element);
}

/** The element itself or the media element in its shadow tree. There is none if it wraps an `<iframe>`. */
function realVideoIn(element: HTMLVideoElement): HTMLVideoElement | null | undefined {
  const { shadowRoot } = element;
  return isMediaElement(element) ? element : shadowRoot?.querySelector<HTMLVideoElement>('video, audio');
}

/** Makes the failure of an `<iframe>` player final, as no other backend can play a service's page URL. */
function explain(element: HTMLVideoElement, error: unknown): unknown {
  const { localName, error: cause } = element;
  if (realVideoIn(element) || !isMediaCtrlError(error)) return error;
  const message = `<${localName}> cannot play this. ${cause?.message ?? ''}`.trim();
  return new MediaCtrlError('unsupported', message, { cause, finding: 'final' });
}

/** Such an element may lack all but the basic members, and may respond later than a `<video>`. */
async function takeOver(context: BackendContext, element: HTMLVideoElement): Promise<VideoPlayback> {
  const { report } = context;
  const fail = (error: unknown): never => {
    throw explain(element, error);
  };
  let seeks = 0;
  const video = new (realVideoIn(element) ? videoClass() : Video)(context, {
    element,
    report: { moved: (time) => seeks || report.moved(time), failed: (error) => report.failed(explain(element, error)) },
  });

  async function seek(time: number, overtaken = context.signal): Promise<void> {
    if (realVideoIn(element)) return seekWithFrame(video, time, overtaken);
    const isShort = Math.abs(time - element.currentTime) < UNNOTICED_SECONDS;
    seeks++;
    video.sendTo(time);
    const landing = Promise.race([video.next('seeked'), ...(isShort ? [delay(UNNOTICED_TIMEOUT_MS)] : [])]);
    await unlessAborted(
      overtaken,
      landing.finally(() => seeks--),
    ).catch(fail);
  }

  if (element.error) fail(videoError(element.error));
  passOnFloatingEvents(context, element);
  if (realVideoIn(element)) await video.ready();
  else if (!element.readyState) await video.next('loadedmetadata').catch(fail);
  video.beginReports();

  const fallbackSize = element.localName.includes('audio') ? { width: 0, height: 0 } : DEFAULT_SIZE;
  const size = (): typeof DEFAULT_SIZE => (Number.isFinite(video.width) ? video : fallbackSize);
  return playbackOf(video, {
    get width() {
      return size().width;
    },
    get height() {
      return size().height;
    },
    get isUnderWay() {
      return element.currentTime > 0 || !element.paused;
    },
    get seekable() {
      return element.seekable ?? rangeUpTo(video.duration);
    },
    get pixels() {
      const real = realVideoIn(element);
      return real && !real.mediaKeys ? real : null;
    },
    play: () => (realVideoIn(element) ? video.play() : element.play()),
    seek,
  });
}

/** With MSE, Chromium shows no frame after a seek past the last one. We cannot tell where that is, so search backwards. */
async function seekWithFrame(video: Video, time: number, overtaken: AbortSignal): Promise<void> {
  await video.seek(time, overtaken);
  const mayBeBeyond = video.width && video.duration - time < LAST_FRAME_INSETS.at(-1)!;
  const lacksFrame = (): boolean => !overtaken.aborted && video.landed?.frame === undefined;
  if (!mayBeBeyond || !lacksFrame() || !video.element.requestVideoFrameCallback) return;
  for (const inset of LAST_FRAME_INSETS) if (lacksFrame()) await video.seek(Math.max(0, time - inset), overtaken);
  await video.seek(time, overtaken);
}

/** A custom element re-dispatches the picture-in-picture events without bubbling. */
function passOnFloatingEvents({ stage, signal }: BackendContext, element: HTMLElement): void {
  const passOn = ({ type, bubbles }: Event): void => void (bubbles || stage.dispatchEvent(new Event(type)));
  for (const type of ['enterpictureinpicture', 'leavepictureinpicture'])
    element.addEventListener(type, passOn, { signal });
}
