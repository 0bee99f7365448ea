import { spawn } from 'node:child_process';

const DEBIAN_PATH = '/usr/lib/x86_64-linux-gnu/webkit2gtk-4.1/MiniBrowser';

/** A launcher for the test runner that opens each page in WebKitGTK's MiniBrowser. It has no keys and no pointer. */
export function webkitLauncher() {
  const pages = new Map();
  return {
    name: 'WebKit',
    type: 'minibrowser',
    async startSession(id, url) {
      const path = process.env.WEBKIT_PATH ?? DEBIAN_PATH;
      // Or it would keep the build of an earlier run in its cache.
      pages.set(id, spawn(path, ['--private', '--autoplay-policy=allow', url], { stdio: 'ignore' }));
    },
    async stopSession(id) {
      pages.get(id)?.kill();
      pages.delete(id);
      return {};
    },
    async stop() {
      for (const page of pages.values()) page.kill();
    },
    isActive: (id) => pages.has(id),
  };
}
