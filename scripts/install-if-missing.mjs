// Runs before `npm start` and `npm test`, so it may import nothing that it is there to install.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const read = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined);
const { packages } = read('package-lock.json');
const isMissing = ([path, { version, optional }]) =>
  path && !optional && read(`${path}/package.json`)?.version !== version;

if (Object.entries(packages).some(isMissing)) {
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { stdio: 'inherit' });
}
