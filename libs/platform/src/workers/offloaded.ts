import { Refusal } from '#domain';
import { Lane } from './lane';
import type { Failure, Progress } from './messages';

import { Overrun } from './worker-process';

export { Overrun };

/** Apart, so that neither a bid nor an invoice waits behind a month's run or a stranger's mail. */
const LANES = {
  bidding: new Lane({ processes: 2, heapMb: 256, seconds: 60, niceness: 0, idleSeconds: 30 }),
  mail: new Lane({ processes: 1, heapMb: 256, seconds: 60, niceness: 0, idleSeconds: 30 }),
  invoices: new Lane({ processes: 1, heapMb: 256, seconds: 60, niceness: 0, idleSeconds: 30 }),
  'back-office': new Lane({
    processes: 1,
    heapMb: 512,
    seconds: 300,
    niceness: 5,
    idleSeconds: 30,
  }),
};

/** Node fills whatever heap it is allowed, so only work that has shown its need gets this one. */
const ROOMY = new Lane({ processes: 1, heapMb: 3072, seconds: 1800, niceness: 5, idleSeconds: 0 });

interface Manner {
  /** It is over before another process could have started, so it is done on this thread. */
  isLight?: boolean;
  /** It works on stored records, which nobody can send less of, so an overrun is tried again. */
  mayGrow?: boolean;
  progress?: Progress;
}

type ErrorClass = new (...args: never[]) => Error;

/**
 * Calls a module's functions in another process, so that they cannot hold the event loop. Their
 * arguments and results are copied, on this thread: large ones should travel as buffers. The module
 * must not import `#platform`, which takes seconds to load.
 */
export class Offloaded {
  /** `errors` are the classes, besides `Refusal`, that callers tell apart. */
  constructor(
    private readonly module: string,
    private readonly lane: keyof typeof LANES,
    private readonly errors: readonly ErrorClass[] = [],
  ) {}

  /** `work` must be exported under its own name. It is given `progress` last, if there is one. */
  async run<Args extends unknown[], Result>(
    work: (...args: Args) => Result,
    args: NoInfer<Args>,
    { isLight, mayGrow, progress }: Manner = {},
  ): Promise<Awaited<Result>> {
    if (isLight) return await work(...args);
    const task = { module: this.module, name: work.name, args, reportsProgress: Boolean(progress) };
    const ending = await LANES[this.lane].run(task, progress).catch((error: unknown) => {
      if (mayGrow && error instanceof Overrun) return ROOMY.run(task, progress);
      throw error;
    });
    if ('failure' in ending) throw this.errorOf(ending.failure);
    return ending.result as Awaited<Result>;
  }

  private errorOf({ type, message, stack, fields }: Failure): Error {
    const known = [Refusal, ...this.errors].find(({ name }) => name === type) ?? Error;
    const error = Reflect.construct(Error, [message], known);
    return Object.assign(error, fields, { stack });
  }
}
