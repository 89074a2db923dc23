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

if (process.versions.node.localeCompare('20.19', 'en', { numeric: true }) < 0) {
  console.error(`tieline: Node 20.19 or later is needed, and this is ${process.versions.node}.`);
  process.exit(1);
}

const isInstalled =
  changedAt('node_modules/.package-lock.json') >= changedAt('package-lock.json') &&
  changedAt('node_modules/typescript') > -Infinity;
// npm runs `prepare` in the middle of an install, and again before every `npx tieline`.
if (!isInstalled && !process.argv.includes('--no-install')) npm('ci', '--include=dev');

const sources = ['apps', 'libs', 'migrations']
  .flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file)),
  )
  .filter((file) => !file.endsWith('.spec.ts'));
const builtAt = changedAt('dist/.built');
if ([...sources, 'tsconfig.json', 'docs/openapi.json'].some((file) => changedAt(file) > builtAt))
  npm('run', 'build');
