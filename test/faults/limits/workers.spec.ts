import { writeFileSync } from 'node:fs';
import { getPriority } from 'node:os';
import { join } from 'node:path';
import { execFileSync } from 'node:child_process';
import { ROOT, temporaryFolder } from '../../harness/cli';

const WORKERS = join(ROOT, 'dist/libs/platform/src/workers');
const TASKS = `
exports.hog = () => { for (const kept = []; ; ) kept.push(Array(1e5).fill(1.5)); };
exports.needMuch = function needMuch() { return Array.from({ length: 400 }, () => Array(1e5).fill(1.5)).length; };
exports.spin = () => { for (;;); };
exports.who = () => ({ pid: process.pid, priority: require('os').getPriority(), secret: process.env.A_SECRET });
`;

/** Runs a script that has `run(name)`, on a lane of the built server's, and gives what it returns. */
function onLane(settings: object, script: string) {
  const module = join(temporaryFolder(), 'tasks.cjs');
  writeFileSync(module, TASKS);
  const usual = { processes: 1, heapMb: 32, seconds: 40, niceness: 3, idleSeconds: 40 };
  const program = `
    const { Lane } = require(${JSON.stringify(join(WORKERS, 'lane.js'))});
    const { Offloaded } = require(${JSON.stringify(join(WORKERS, 'offloaded.js'))});
    const tasks = ${JSON.stringify(module)};
    const lane = new Lane(${JSON.stringify({ ...usual, ...settings })});
    const run = (name) => lane
      .run({ module: tasks, name, args: [], reportsProgress: false })
      .then(({ result }) => result, ({ code, message }) => code + ': ' + message);
    (async () => { ${script} })().then((value) => console.log(JSON.stringify(value)));`;
  const options = { env: { A_SECRET: 'kept' }, encoding: 'utf8', timeout: 30_000 } as const;
  return JSON.parse(execFileSync(process.execPath, ['-e', program], options));
}

it('ends work that takes too much memory, names the limit, and does the next task', () => {
  const [refusal, next] = onLane({}, `return Promise.all([run('hog'), run('who')])`);
  expect(refusal).toMatch(/^too-large: .*limit of 32 MB of memory/);
  expect(next).toEqual({ pid: expect.any(Number), priority: Math.min(19, getPriority() + 3) });
});

it('ends work that takes too long', () => {
  expect(onLane({ seconds: 0.5 }, `return run('spin')`)).toMatch(
    /^too-large: .*limit of 0.5 seconds/,
  );
});

it('keeps a process between tasks, and ends it when idle', () => {
  const script = `
    const [first, second] = [await run('who'), await run('who')];
    const isAlive = () => { try { return process.kill(first.pid, 0); } catch { return false; } };
    while (isAlive()) await new Promise((resolve) => setTimeout(resolve, 20));
    return first.pid === second.pid;`;
  expect(onLane({ idleSeconds: 0.1 }, script)).toBe(true);
});

it('gives more room only to work on stored records', () => {
  const script = `
    const attempt = (mayGrow) => new Offloaded(tasks, 'mail').run(require(tasks).needMuch, [], { mayGrow });
    return [await attempt(false).catch(({ code }) => code), await attempt(true)];`;
  expect(onLane({}, script)).toEqual(['too-large', 400]);
});
