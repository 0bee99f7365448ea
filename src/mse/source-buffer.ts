/** Waits for any change that is under way, makes one, and waits for that. */
export async function update(buffer: SourceBuffer, change: () => void): Promise<void> {
  const ended = (): Promise<unknown> =>
    new Promise((resolve) => buffer.addEventListener('updateend', resolve, { once: true }));
  while (buffer.updating) await ended();
  change();
  // The event of the change before may still be on its way.
  while (buffer.updating) await ended();
}

export function holdsMediaBefore({ buffered }: SourceBuffer, time: number): boolean {
  return buffered.length > 0 && buffered.start(0) < time;
}
