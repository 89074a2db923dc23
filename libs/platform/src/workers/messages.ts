export type Progress = (done: number, total: number) => unknown;

/** A call of a function that a module exports. */
export interface Task {
  module: string;
  name: string;
  args: readonly unknown[];
  /** Whether it takes a `Progress` after its other arguments. */
  reportsProgress: boolean;
}

/** An error's class does not survive the way between processes, so it goes by name. */
export interface Failure {
  type: string;
  message: string;
  stack: string | undefined;
  fields: object;
}

export type Ending = { result: unknown } | { failure: Failure };
export type Report = Ending | { progress: [done: number, total: number] };
