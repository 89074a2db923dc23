import { Refusal, type Instant } from '#domain';
import { InstantField, ObjectField, TextField } from '../validation/fields';
import type { Caller, Person } from './caller';

export class ActingPerson implements Person {
  @TextField() id!: string;
  @TextField() name!: string;
}

/** Who did something, and when. The journal has the key that they used. */
export class Stamp {
  @TextField({
    nullable: true,
    description: "The person's or key's name. Null for the platform itself",
  })
  by!: string | null;

  @InstantField() at!: Instant;

  @ObjectField(ActingPerson, { optional: true, description: 'Who was signed in, or made the key' })
  person?: Person;
}

function marksOf(name: string | null, person: Person | undefined): string[] {
  return [name, person?.name, person?.id].flatMap((mark) =>
    mark ? [mark.normalize('NFKC').toLowerCase().replace(/\s+/g, '')] : [],
  );
}

/**
 * A person is known by their account, by the keys that they made and by the name on their keys, so
 * a second credential does not make a second person.
 */
export function assertAnotherPerson(caller: Caller, work: readonly (Stamp | undefined)[]): void {
  const own = marksOf(caller.name, caller.person);
  const marks = work.flatMap((stamp) => (stamp ? marksOf(stamp.by, stamp.person) : []));
  if (!marks.some((mark) => own.includes(mark))) return;
  const { name } = caller.person ?? caller;
  throw new Refusal('own-work', `This is the work of ${name}, who cannot also approve it.`);
}
