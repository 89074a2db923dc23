import type { Fault } from '#domain';

/** A refused file. The message has one line for each fault, so that one edit can mend them all. */
export class UnreadableFile extends Error {
  override readonly name = 'UnreadableFile';
  readonly faults: Fault[];

  constructor(faults: Fault[]) {
    super(faults.map(describeFault).join('\n'));
    this.faults = faults;
  }
}

export function describeFault({ path, message }: Fault): string {
  return `${path} ${message}`;
}

/** A fault of the whole file, where there is no row to point at. */
export function fileFault(code: string, message: string): Fault {
  return { path: 'file', code, message };
}
