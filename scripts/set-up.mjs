// Installs and builds whatever is missing or out of date. Runs before any dependency exists.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** @type {(path: string) => number} */
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? -Infinity;

/** @type {(...args: string[]) => void} */
function npm(...args) {
  console.error(`tieline: npm ${args.join(' ')}`);
  // Progress belongs on standard error.
  const { status } = spawnSync('npm', args, { stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

const installed = changedAt('node_modules/.package-lock.json') >= changedAt('package-lock.json');
if (!installed || changedAt('node_modules/typescript') === -Infinity) npm('ci', '--include=dev');

const sources = ['apps', 'libs', 'migrations']
  .flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file)),
  )
  .filter((file) => !file.endsWith('.spec.ts'));
const builtAt = changedAt('dist/.built');
if ([...sources, 'tsconfig.json'].some((file) => changedAt(file) > builtAt)) npm('run', 'build');
