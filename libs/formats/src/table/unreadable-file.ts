import { firstFaults, type Fault } from '#domain';

/** A refused file. The message has one line for each fault, so that one edit can mend them all. */
export class UnreadableFile extends Error {
  override readonly name = 'UnreadableFile';
  readonly faults: Fault[];

  constructor(faults: Fault[]) {
    // Every row may report the same fault of the whole file.
    const distinct = new Map(faults.map((fault) => [describeFault(fault), fault]));
    const named = firstFaults([...distinct.values()], 'file');
    super(named.map(describeFault).join('\n'));
    this.faults = named;
  }
}

export function describeFault({ path, message }: Fault): string {
  return `${path} ${message}`;
}

export function refusedFile(code: string, message: string): UnreadableFile {
  return new UnreadableFile([fileFault(code, message)]);
}

/** A fault of the whole file, where there is no row to point at. */
export function fileFault(code: string, message: string): Fault {
  return { path: 'file', code, message };
}
