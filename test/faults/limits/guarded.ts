import { fork, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';

export interface Outcome {
  ending: 'result' | 'refusal' | 'crash' | 'hang';
  message?: string;
  rows?: number;
  faults?: number;
  /** Unlike elapsed time, it does not grow on a busy machine. */
  cpuMs?: number;
  /** Of the process, since it started. */
  peakMb?: number;
}

const HANG_MS = 40_000;

/** Gives a function that runs a reader in a process with a capped heap. */
export function useGuardedReader(heapMb: number) {
  let child: ChildProcess | undefined;
  const end = () => {
    child?.kill('SIGKILL');
    child = undefined;
  };
  afterAll(end);

  return (reader: string, content: Uint8Array | string, options = {}) => {
    const running = (child ??= fork(join(__dirname, 'guarded-reader.cjs'), {
      execArgv: [`--max-old-space-size=${heapMb}`],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    }));
    return new Promise<Outcome>((resolve) => {
      const settle = (outcome: Outcome) => {
        clearTimeout(timer);
        running.removeAllListeners('exit').removeAllListeners('message');
        if (outcome.cpuMs === undefined) end();
        resolve(outcome);
      };
      const timer = setTimeout(() => settle({ ending: 'hang' }), HANG_MS);
      running.once('message', settle);
      running.once('exit', (code, signal) => {
        settle({ ending: 'crash', message: `The process ended: ${signal ?? code}` });
      });
      running.send({ reader, content: Buffer.from(content), options });
    });
  };
}
