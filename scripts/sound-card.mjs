import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** Firefox needs a sound card. PulseAudio, if present, lends one to the browsers that this process starts. */
export async function lendSoundCard() {
  if (process.env.PULSE_SERVER || spawnSync('pulseaudio', ['--version']).error) return;
  const folder = mkdtempSync(join(tmpdir(), 'pulse-'));
  const socket = join(folder, 'socket');
  // With rewinds, the null sink's clock runs at 0.88 of real time.
  const modules = ['module-null-sink norewinds=1', `module-native-protocol-unix auth-anonymous=1 socket=${socket}`];
  const options = ['-n', '--exit-idle-time=-1', '--use-pid-file=no', ...modules.flatMap((name) => ['-L', name])];
  const pulse = spawn('pulseaudio', options, { stdio: 'ignore', env: { ...process.env, PULSE_RUNTIME_PATH: folder } });
  process.on('exit', () => {
    pulse.kill();
    rmSync(folder, { recursive: true, force: true });
  });
  while (!existsSync(socket) && pulse.exitCode === null) await sleep(50);
  pulse.unref();
  process.env.PULSE_SERVER = `unix:${socket}`;
}
