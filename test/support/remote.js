/** Stands in for the Remote Playback API, as no test machine has a television. It serves each `<video>` until removed. */
export function fakeDevices() {
  const watchers = new Map();
  let lastId = 0;
  const remote = Object.assign(new EventTarget(), {
    state: 'disconnected',
    watchAvailability: async (callback) => (watchers.set(++lastId, callback), lastId),
    cancelWatchAvailability: async (id) => void watchers.delete(id),
    async prompt() {
      if (devices.refusal) throw new DOMException('The list was not answered.', devices.refusal);
      remote.state = 'connected';
      remote.dispatchEvent(new Event('connect'));
    },
  });
  const devices = {
    /** The name of the error with which the list of devices rejects. */
    refusal: undefined,
    watchers,
    setAvailable: (isAvailable) => watchers.forEach((callback) => callback(isAvailable)),
    remove: () => delete HTMLVideoElement.prototype.remote,
  };
  Object.defineProperty(HTMLVideoElement.prototype, 'remote', { get: () => remote, configurable: true });
  return devices;
}
