/**
 * A launcher for the test runner that gives each running test file a browser to itself. Pages of one browser cannot
 * run side by side: one in the background gets no frames, no focus and no keys.
 */
export function poolLauncher(name, makeLauncher) {
  const launchers = [];
  const idle = [];
  const bySession = new Map();
  let setUp;

  function addLauncher() {
    const launcher = makeLauncher();
    launcher.initialize(...setUp);
    launchers.push(launcher);
    return launcher;
  }

  return {
    name,
    type: 'puppeteer',
    initialize: (...values) => void (setUp = values),
    startSession(id, url) {
      bySession.set(id, idle.pop() ?? addLauncher());
      return bySession.get(id).startSession(id, url);
    },
    startDebugSession(id, url) {
      bySession.set(id, addLauncher());
      return bySession.get(id).startDebugSession(id, url);
    },
    async stopSession(id) {
      const launcher = bySession.get(id);
      const result = await launcher.stopSession(id);
      idle.push(launcher);
      return result;
    },
    stop: () => Promise.all(launchers.map((launcher) => launcher.stop())),
    isActive: (id) => bySession.get(id)?.isActive(id) ?? false,
    getBrowserUrl: (id) => bySession.get(id).getBrowserUrl(id),
    getPage: (id) => bySession.get(id).getPage(id),
  };
}
