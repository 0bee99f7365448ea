// Runs the browser tests in `firefox` or `webkit`. Both need a sound card, so PulseAudio, if present, lends them one.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const env = { ...process.env, TEST_BROWSER: process.argv[2] };
const folder = mkdtempSync(join(tmpdir(), 'pulse-'));
let pulse;
if (!env.PULSE_SERVER && !spawnSync('pulseaudio', ['--version']).error) {
  const socket = join(folder, 'socket');
  const modules = ['module-null-sink norewinds=1', `module-native-protocol-unix auth-anonymous=1 socket=${socket}`];
  const options = ['-n', '--exit-idle-time=-1', '--use-pid-file=no', ...modules.flatMap((name) => ['-L', name])];
  pulse = spawn('pulseaudio', options, { stdio: 'ignore', env: { ...env, PULSE_RUNTIME_PATH: folder } });
  while (!existsSync(socket) && pulse.exitCode === null) await sleep(50);
  env.PULSE_SERVER = `unix:${socket}`;
}
const runner = join(import.meta.dirname, '../node_modules/@web/test-runner/dist/bin.js');
const { status } = spawnSync(process.execPath, [runner, ...process.argv.slice(3)], { stdio: 'inherit', env });
pulse?.kill();
rmSync(folder, { recursive: true, force: true });
process.exitCode = status ?? 1;
