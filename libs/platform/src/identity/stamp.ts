import { Refusal, type Instant } from '#domain';
import { InstantField, TextField } from '../validation/fields';
import type { Caller } from './caller';

/** Who did something, and when. The journal has the key that they used. */
export class Stamp {
  @TextField({ nullable: true, description: "The key's name. Null for the platform itself" })
  by!: string | null;

  @InstantField() at!: Instant;
}

function personOf(name: string): string {
  return name.normalize('NFKC').toLowerCase().replace(/\s+/g, '');
}

/** A person is known by the name on their keys, so a second key does not make a second person. */
export function assertAnotherPerson(caller: Caller, work: readonly (Stamp | undefined)[]): void {
  if (!work.some((stamp) => stamp?.by && personOf(stamp.by) === personOf(caller.name))) return;
  throw new Refusal('own-work', `This is the work of ${caller.name}, who cannot also approve it.`);
}
