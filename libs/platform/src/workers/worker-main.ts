import { createRequire } from 'node:module';
import type { Ending, Progress, Report, Task } from './messages';

type Exports = Partial<Record<string, (...args: unknown[]) => unknown>>;

const load = createRequire(__filename);

function report(message: Report): void {
  process.send?.(message, (error: Error | null) => {
    if (error) process.exit(1);
  });
}

async function endingOf({ module, name, args, reportsProgress }: Task): Promise<Ending> {
  const progress: Progress = (done, total) => report({ progress: [done, total] });
  try {
    const work = (load(module) as Exports)[name];
    if (!work) throw new Error(`${module} does not export ${name}`);
    return { result: await work(...args, ...(reportsProgress ? [progress] : [])) };
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    const { message, stack } = error;
    return { failure: { type: error.constructor.name, message, stack, fields: { ...error } } };
  }
}

// Ctrl-C reaches the whole process group, and the server may still be draining its requests.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
process.on('disconnect', () => process.exit());
process.on('message', (task: Task) => void endingOf(task).then(report));
