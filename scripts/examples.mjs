import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serveFolders } from './demo-server.mjs';

export const EXAMPLES = ['plain', 'react', 'vue', 'angular', 'next', 'media-chrome'];
const PROJECT = join(import.meta.dirname, '..');
const MEDIA = join(PROJECT, 'examples/demo/media');
const QUIET_NEXT = { NEXT_TELEMETRY_DISABLED: '1' };

/** Runs a command, and shows its output only if it fails. */
export function run(command, cwd, env) {
  const options = { cwd, env: { ...process.env, ...env }, encoding: 'utf8', shell: true };
  const { status, stdout, stderr } = spawnSync(command, options);
  if (status !== 0) throw new Error(`"${command}" failed in ${cwd}\n${stdout}${stderr}`);
  return stdout;
}

/** Packs the present build into a folder outside the checkout, where nothing else of the project can be found. */
export function pack() {
  const folder = mkdtempSync(join(tmpdir(), 'media-ctrl-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const [{ filename }] = JSON.parse(run(`npm pack --json --ignore-scripts --pack-destination "${folder}"`, PROJECT));
  return { folder, tarball: join(folder, filename) };
}

/** Installs an example with the tarball, and builds it. `extras` is a folder of more source files for it. */
export function buildExample(name, { folder, tarball }, extras) {
  const app = join(folder, name);
  cpSync(join(PROJECT, 'examples', name), app, { recursive: true });
  if (extras) cpSync(extras, join(app, 'src'), { recursive: true });
  run(`npm install --no-save --include=dev --ignore-scripts --prefer-offline --no-audit --no-fund "${tarball}"`, app);
  // Only React's development build mounts twice in StrictMode, and warns.
  run('npm run build', app, { ...QUIET_NEXT, ...(name === 'react' && { NODE_ENV: 'development' }) });
  return app;
}

/** Serves a built example, with the sample media and `more` folders by their paths. Gives its `address` and `stop()`. */
export async function serveExample(app, more) {
  const folders = { '/media/': MEDIA, ...more };
  if (existsSync(join(app, '.next'))) return startNext(app, folders);
  const server = createServer(serveFolders({ ...folders, '/': join(app, 'dist') }));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { address: `http://127.0.0.1:${server.address().port}/`, stop: () => server.close().closeAllConnections() };
}

async function startNext(app, folders) {
  for (const [path, folder] of Object.entries(folders)) cpSync(folder, join(app, 'public', path), { recursive: true });
  const words = ['node_modules/next/dist/bin/next', 'start', '--hostname', 'localhost', '--port', '0'];
  const server = spawn(process.execPath, words, { cwd: app, env: { ...process.env, ...QUIET_NEXT } });
  const stop = () => server.kill('SIGKILL');
  process.on('exit', stop);
  let output = '';
  await new Promise((resolve, reject) => {
    server.stdout.on('data', (text) => (output += text).includes('Ready') && resolve());
    server.stderr.on('data', (text) => (output += text));
    server.on('exit', () => reject(new Error(`Next.js did not start.\n${output}`)));
  });
  return { address: `${/http:\S+/.exec(output)[0]}/`, stop };
}
