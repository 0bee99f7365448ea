/** Notes the workers that start until the test has ended. `prefix` is code that each runs first. */
export function watchWorkers(prefix = () => '') {
  const { Worker: Original, Blob: OriginalBlob } = window;
  const watch = { started: 0, living: new Set(), jobs: [], frames: 0 };
  window.Blob = class extends OriginalBlob {
    constructor(parts, options) {
      super(options?.type === 'text/javascript' ? [prefix(watch.started), ';', ...parts] : parts, options);
    }
    static [Symbol.hasInstance] = (value) => value instanceof OriginalBlob;
  };
  window.Worker = class extends Original {
    constructor(...values) {
      super(...values);
      watch.started++;
      watch.living.add(this);
      this.addEventListener('message', ({ data }) => data?.type === 'frame' && watch.frames++);
    }
    postMessage(message, ...rest) {
      if (message?.type === 'job') watch.jobs.push(message.job);
      super.postMessage(message, ...rest);
    }
    terminate() {
      watch.living.delete(this);
      super.terminate();
    }
  };
  undos.push(() => Object.assign(window, { Worker: Original, Blob: OriginalBlob }));
  return watch;
}

/** Code for a worker, which runs `action` before each frame that it sends. That may use `timestamp`. */
export const beforeEachFrame = (action) => `{
  const post = postMessage;
  self.postMessage = (message, options) => {
    if (message.type === 'frame') { const { timestamp } = message.frame; ${action}; }
    post(message, options);
  };
}`;

/** Lists the types that the browser is fed, until the test has ended. With `refusing`, it says that it lacks those. */
export function watchFeeding({ refusing } = {}) {
  const { isTypeSupported } = MediaSource;
  const { addSourceBuffer } = MediaSource.prototype;
  const types = [];
  MediaSource.isTypeSupported = (type) => !refusing?.test(type) && isTypeSupported(type);
  MediaSource.prototype.addSourceBuffer = function (type) {
    types.push(type);
    return addSourceBuffer.call(this, type);
  };
  undos.push(() => {
    MediaSource.isTypeSupported = isTypeSupported;
    MediaSource.prototype.addSourceBuffer = addSourceBuffer;
  });
  return types;
}

const undos = [];
afterEach('puts the workers and the media source back', () => undos.splice(0).forEach((undo) => undo()));
