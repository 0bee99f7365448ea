/** Puts a `VideoDecoder` in place that counts what is open, until the test has ended. `extend` may subclass it. */
export function watchDecoders(extend = (Decoder) => Decoder) {
  const { VideoDecoder: Original } = window;
  const { close } = VideoFrame.prototype;
  const watch = { made: 0, decoders: new Set(), frames: new Set(), mostFrames: 0 };
  window.VideoDecoder = extend(
    class extends Original {
      constructor({ output, error }) {
        const note = (frame) => (watch.mostFrames = Math.max(watch.mostFrames, watch.frames.add(frame).size));
        super({ error, output: (frame) => (note(frame), output(frame)) });
        watch.decoders.add(this);
        watch.made++;
      }
      close() {
        watch.decoders.delete(this);
        super.close();
      }
    },
  );
  VideoFrame.prototype.close = function () {
    watch.frames.delete(this);
    close.call(this);
  };
  undo = () => {
    window.VideoDecoder = Original;
    VideoFrame.prototype.close = close;
  };
  return watch;
}

let undo;
afterEach('puts the decoder back', () => {
  undo?.();
  undo = undefined;
});
