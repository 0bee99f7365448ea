import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serveFolders } from './demo-server.mjs';

export const EXAMPLES = ['plain', 'react', 'vue', 'angular', 'media-chrome'];
const PROJECT = join(import.meta.dirname, '..');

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
  run('npm run build', app, name === 'react' && { NODE_ENV: 'development' });
  return app;
}

export async function serveExample(app, more) {
  const folders = { '/media/': join(PROJECT, 'examples/demo/media'), ...more, '/': join(app, 'dist') };
  const server = createServer(serveFolders(folders));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, address: `http://127.0.0.1:${server.address().port}/` };
}
