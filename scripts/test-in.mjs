// Runs the browser tests in `firefox` or `webkit`.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { lendSoundCard } from './sound-card.mjs';

if (process.argv[2] === 'firefox') await lendSoundCard();
const env = { ...process.env, TEST_BROWSER: process.argv[2] };
const runner = join(import.meta.dirname, '../node_modules/@web/test-runner/dist/bin.js');
const { status } = spawnSync(process.execPath, [runner, ...process.argv.slice(3)], { stdio: 'inherit', env });
process.exitCode = status ?? 1;
