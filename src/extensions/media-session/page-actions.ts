// Records which handlers and position the page has set in the Media Session, as the API has no getters for them.

/** By the name of an action, or `position`. */
export const isPagesAction: Partial<Record<string, boolean>> = {};

/** Keeps a reference: WebKit garbage-collects the session's wrapper otherwise, and our patched methods with it. */
const watched = new Set<MediaSession>();

export function watchActionHandlers(): void {
  const session = globalThis.navigator?.mediaSession as MediaSession | undefined;
  if (!session || watched.has(session)) return;
  watched.add(session);
  const setActionHandler = session.setActionHandler.bind(session);
  session.setActionHandler = (action, handler): void => {
    setActionHandler(action, handler);
    isPagesAction[action] = !!handler;
  };
}

export function watchPosition(): void {
  if ('position' in isPagesAction) return;
  isPagesAction.position = false;
  const session = navigator.mediaSession;
  const setPositionState = session.setPositionState.bind(session);
  session.setPositionState = (state): void => {
    setPositionState(state);
    isPagesAction.position = !!state;
  };
}
