const FIRST_REPEAT_MS = 400;
const REPEAT_MS = 50;

/** Acts again and again while the pointer stays down on a button. The click that follows such a hold is dropped. */
export function repeatWhileHeld(button: Element, act: () => Promise<boolean>): void {
  const held = new AbortController();
  const { signal } = held;
  let hasRepeated = false;
  let timer = setTimeout(() => void repeat(), FIRST_REPEAT_MS);

  async function repeat(): Promise<void> {
    // The press may have ended before this code arrived.
    if (!button.matches(':active')) return release();
    hasRepeated = true;
    const canGoOn = await act();
    if (canGoOn && !signal.aborted) timer = setTimeout(() => void repeat(), REPEAT_MS);
  }

  function release(): void {
    clearTimeout(timer);
    held.abort();
  }

  function onClick(event: Event): void {
    if (hasRepeated) event.stopImmediatePropagation();
    release();
  }

  // Capturing comes before the button's own listener.
  button.addEventListener('click', onClick, { signal, capture: true });
  button.addEventListener('pointerleave', release, { signal });
  button.addEventListener('pointercancel', release, { signal });
}
