import { Refusal, type Fault, type RefusalCode } from '#domain';
import { restateFaults, type Place } from '#formats';

/** The faults of a refusal with this code. Any other error is thrown on. */
export function faultsIn(error: unknown, code: RefusalCode): readonly Fault[] {
  if (error instanceof Refusal && error.code === code && error.errors) return error.errors;
  throw error;
}

/** Runs the API's own work on a file's rows, and gives its refusal by row and column. */
export async function fromFile<Reply>(
  work: Promise<Reply>,
  { list, places }: { list: string; places: readonly Place[] },
  refusal: { code: RefusalCode; restated: (faults: readonly Fault[]) => Refusal },
): Promise<Reply> {
  try {
    return await work;
  } catch (error) {
    throw refusal.restated(restateFaults(faultsIn(error, refusal.code), list, places));
  }
}
