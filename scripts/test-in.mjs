// Runs the browser tests in `firefox` or `webkit`.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { lendSoundCard } from './sound-card.mjs';

const [browser, ...args] = process.argv.slice(2);
const runner = join(import.meta.dirname, '../node_modules/@web/test-runner/dist/bin.js');
const crashList = join(tmpdir(), `crashed-${process.pid}.json`);

function run(runnerArgs, more) {
  const env = { ...process.env, TEST_BROWSER: browser, ...more };
  return spawnSync(process.execPath, [runner, ...runnerArgs], { stdio: 'inherit', env }).status ?? 1;
}

if (browser === 'firefox') await lendSoundCard();
process.exitCode = run(args, browser === 'webkit' && { CRASH_LIST: crashList });

// Now and then GStreamer crashes or freezes the page, as it does with a bare `<video>`.
const crashed = existsSync(crashList) ? JSON.parse(readFileSync(crashList, 'utf8')) : [];
rmSync(crashList, { force: true });
if (crashed.length) {
  console.log(`WebKitGTK has crashed in ${crashed.join(', ')}. These run once more.`);
  process.exitCode = run(crashed);
}
