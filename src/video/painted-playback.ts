import { CanvasRenderer } from '../frames/canvas-renderer.js';
import { FloatingCanvas } from '../frames/floating-canvas.js';
import type { FrameSource } from '../frames/frame-source.js';
import type { Producer } from '../mse/producer.js';
import type { BackendContext } from '../player/backend.js';
import { unlessAborted } from '../util/abort.js';
import { MediaCtrlError } from '../util/errors.js';
import { END_TOLERANCE_SECONDS } from '../util/time-ranges.js';
import { MsePlayback } from './mse-playback.js';
import type { VideoPlayback } from './video-playback.js';

/** Plays video that the browser cannot decode, on a canvas. The `<video>` gets the audio, or silence, and is the clock. */
export async function openPainted(
  context: BackendContext,
  clock: Producer,
  frames: FrameSource,
  own: Partial<VideoPlayback>,
): Promise<VideoPlayback> {
  const { signal, report } = context;
  /** Seeks under way. The clock stays paused until the decoder has the frame. */
  let seeks = 0;
  let drawing: Promise<void> | undefined;
  /** The position whose exact frame was last requested. */
  let restTime = 0;

  // That pause must not be reported as the viewer's.
  const toggled = (playing: boolean): void => void (seeks || report.toggled(playing));
  const mse = new MsePlayback({ ...context, report: { ...report, toggled } }, clock);
  const { video } = mse;
  const { element } = video;
  const renderer = new CanvasRenderer(video, frames, () => !element.ownerDocument.hidden || floating.isOpen);
  const floating: FloatingCanvas = new FloatingCanvas(renderer.canvas, signal, () =>
    report.toggled(!video.isToldToPlay),
  );

  function play(): void | Promise<void> {
    const started = video.play();
    if (seeks) element.pause();
    return started;
  }

  async function seek(time: number, overtaken = signal): Promise<void> {
    seeks++;
    element.pause();
    try {
      await unlessAborted(overtaken, Promise.all([mse.seek(time, overtaken), renderer.show(time, overtaken)]));
    } finally {
      seeks--;
      restTime = playback.currentTime;
    }
    const goesOn = video.isToldToPlay && playback.duration - time >= END_TOLERANCE_SECONDS;
    // Ignore a rejection: the player's own `play()` call reports an autoplay refusal.
    if (goesOn && !seeks && !overtaken.aborted) void Promise.allSettled([play()]);
  }

  function comeToRest(): void {
    if (!element.paused || seeks || !video.isReady || playback.currentTime === restTime) return;
    restTime = playback.currentTime;
    drawing = renderer.show(restTime).catch(report.failed);
  }

  async function drawn(): Promise<void> {
    // The event of a pause may be yet to come.
    comeToRest();
    if (element.ownerDocument.hidden && !seeks) drawing = renderer.show(playback.currentTime);
    await drawing;
  }

  // Picture-in-picture would show a `<video>` with no frames.
  context.elements.closeFloatingWindow();
  const opening = mse.open({
    ...own,
    get width() {
      return renderer.width;
    },
    get height() {
      return renderer.height;
    },
    get paintedTime() {
      return renderer.shownTime;
    },
    pixels: renderer.canvas,
    play,
    seek,
    drawn,
    getVideoPlaybackQuality: () => renderer.tally.counts,
    requestPictureInPicture: document.pictureInPictureEnabled
      ? () => floating.open(() => renderer.paintAgain())
      : undefined,
  });
  const [playback] = await Promise.all([opening, renderer.show(0)]);
  signal.throwIfAborted();
  if (!renderer.width) throw new MediaCtrlError('decode', 'The picture has no frame that could be decoded.');
  // Firefox may move the position a little after the pause.
  for (const type of ['pause', 'timeupdate']) element.addEventListener(type, comeToRest, { signal });
  return playback;
}
