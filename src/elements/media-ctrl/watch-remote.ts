/** Either the browser cannot look for devices by itself, or this media rules them out. */
function leaveUnwatched(): void {}

/** Tells `changed` whether a device is at hand, whenever that or the connection changes, until `signal` aborts. */
export function watchRemote(
  remote: RemotePlayback,
  signal: AbortSignal,
  changed: (isAvailable: boolean) => void,
): void {
  if (signal.aborted) return;
  let isAvailable = false;
  const watching = remote.watchAvailability((isNow) => {
    if (signal.aborted || isNow === isAvailable) return;
    isAvailable = isNow;
    changed(isAvailable);
  });
  watching.catch(leaveUnwatched);
  for (const type of ['connect', 'disconnect']) remote.addEventListener(type, () => changed(isAvailable), { signal });
  signal.addEventListener('abort', () => {
    watching.then((id) => remote.cancelWatchAvailability(id)).catch(leaveUnwatched);
  });
}
