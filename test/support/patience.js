/** Takes the player's 30 s timer out of the browser's hands. `expire()` rings it, and tells whether it was set. */
export function takeOverPatience() {
  const { setTimeout, clearTimeout } = window;
  const pending = new Map();
  const isThePlayers = (run, ms) => ms === 30_000 && `${run}`.includes('No data');
  beforeEach(() => {
    window.setTimeout = (run, ms, ...rest) =>
      isThePlayers(run, ms) ? (pending.set(run, run), run) : setTimeout(run, ms, ...rest);
    window.clearTimeout = (timer) => pending.delete(timer) || clearTimeout(timer);
  });
  afterEach(() => {
    Object.assign(window, { setTimeout, clearTimeout });
    pending.clear();
  });
  return () => [...pending.keys()].map((run) => (pending.delete(run), run())).length > 0;
}
