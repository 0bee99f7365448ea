/** Waits for any change that is under way, makes one, and waits for that. */
export async function update(buffer: SourceBuffer, signal: AbortSignal, change: () => void): Promise<void> {
  const ended = (): Promise<unknown> =>
    new Promise((resolve) => buffer.addEventListener('updateend', resolve, { once: true }));
  while (buffer.updating) await ended();
  signal.throwIfAborted();
  change();
  // The event of the change before may still be on its way.
  while (buffer.updating) await ended();
}
