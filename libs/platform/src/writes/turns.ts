/** Runs the work of each name one piece at a time, in the order given. */
export class Turns<Name> {
  private readonly last = new Map<Name, Promise<unknown>>();

  take<Result>(name: Name, work: () => Promise<Result>): Promise<Result> {
    const result = (this.last.get(name) ?? Promise.resolve()).then(work);
    const forget = (): void => {
      if (this.last.get(name) === ended) this.last.delete(name);
    };
    const ended = result.then(forget, forget);
    this.last.set(name, ended);
    return result;
  }
}
