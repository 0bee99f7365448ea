// Records whether the page has locked the screen's orientation itself, which no API reports.

export type Orientation = ScreenOrientation & { lock?(orientation: string): Promise<void> };

/** `request` is the page's newest `lock()`, until it calls `unlock()`. It rejects if the browser has refused. */
export const pageLock: { request?: Promise<void> } = {};

export function watchOrientationLock(): void {
  const orientation = globalThis.screen?.orientation as Orientation | undefined;
  const lock = orientation?.lock?.bind(orientation);
  if (!orientation || !lock) return;
  const unlock = orientation.unlock.bind(orientation);
  orientation.lock = (type): Promise<void> => (pageLock.request = lock(type));
  orientation.unlock = (): void => {
    pageLock.request = undefined;
    unlock();
  };
}
