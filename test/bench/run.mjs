// `npm run bench`, or `npm run bench -- intake notice` for some. The method is in docs/benchmarks.md.
import { cpus } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { printHeading, report } from './figures.mjs';
import {
  createDatabase,
  memoryMb,
  peaksMb,
  startTieline,
  stopEverything,
  stopServers,
} from './processes.mjs';

const BENCHMARKS = ['intake', 'busy', 'clearing', 'notice', 'ntc', 'years'];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : [...BENCHMARKS, 'idle'];
const limit = { unit: 'MB', beside: 'The limit', atMost: 1 };

async function idle() {
  const { pid } = await startTieline(await createDatabase());
  await sleep(10_000);
  report({ work: 'An idle server', figure: memoryMb(pid, 'VmRSS'), baseline: 250, ...limit });
}

const unknown = chosen.find((name) => name !== 'idle' && !BENCHMARKS.includes(name));
try {
  if (unknown)
    throw new Error(
      `There is no benchmark ${unknown}. Choose from: ${BENCHMARKS.join(', ')}, idle`,
    );
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}\n`);
  printHeading();
  for (const name of chosen) {
    await (name === 'idle' ? idle : (await import(`./${name}.mjs`)).default)();
    await stopServers();
  }
  if (peaksMb.length > 0)
    report({
      work: "A server's peak in these",
      figure: Math.max(...peaksMb),
      baseline: 1000,
      ...limit,
    });
} finally {
  await stopEverything();
}
