import type { Ending, Progress, Task } from './messages';
import { WorkerProcess, type Allowance } from './worker-process';

export interface LaneSettings extends Allowance {
  processes: number;
  idleSeconds: number;
}

/** Runs tasks in the order given, on processes that start when needed and end when idle. */
export class Lane {
  private readonly idle = new Map<WorkerProcess, NodeJS.Timeout>();
  private readonly waiting: (() => void)[] = [];
  private busy = 0;

  constructor(private readonly settings: LaneSettings) {}

  async run(task: Task, progress?: Progress): Promise<Ending> {
    if (this.busy < this.settings.processes) this.busy += 1;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    let worker: WorkerProcess | undefined;
    try {
      worker = this.take();
      return await worker.run(task, progress);
    } finally {
      if (worker) this.rest(worker);
      const next = this.waiting.shift();
      if (next) next();
      else this.busy -= 1;
    }
  }

  private take(): WorkerProcess {
    for (const [worker, timer] of this.idle) {
      clearTimeout(timer);
      this.idle.delete(worker);
      if (!worker.hasEnded) return worker;
    }
    return new WorkerProcess(this.settings);
  }

  private rest(worker: WorkerProcess): void {
    const retire = (): void => {
      this.idle.delete(worker);
      worker.end();
    };
    this.idle.set(worker, setTimeout(retire, this.settings.idleSeconds * 1000).unref());
  }
}
