import { pageState } from './page-state.js';

/** Notes the actions for which the page has a handler of its own, which the Media Session does not tell. */
export function watchActionHandlers(): void {
  const session = globalThis.navigator?.mediaSession as MediaSession | undefined;
  if (!session) return;
  const setActionHandler = session.setActionHandler.bind(session);
  session.setActionHandler = (action, handler): void => {
    setActionHandler(action, handler);
    pageState().isPagesAction[action] = !!handler;
  };
}
