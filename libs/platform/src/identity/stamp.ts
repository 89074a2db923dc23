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

function plain(mark: string): string {
  return mark.normalize('NFKC').toLowerCase().replace(/\s+/g, '');
}

function marksOf(name: string | null, person: Person | undefined): string[] {
  return [name, person?.name, person?.id].flatMap((mark) => (mark ? [plain(mark)] : []));
}

/**
 * A person is known by their account, by the keys that they made and by the name on their keys, so
 * a second credential does not make a second person. Nor does a new name, or a new account for the
 * same address or OpenID subject.
 */
export function assertAnotherPerson(caller: Caller, work: readonly (Stamp | undefined)[]): void {
  const own = marksOf(caller.name, caller.person);
  const aliases = caller.aliases.map(plain);
  const isOwn = ({ by, person }: Stamp): boolean =>
    marksOf(by, person).some((mark) => own.includes(mark)) ||
    // A former name counts only where no account is known, so that namesakes can be told apart.
    aliases.includes(plain(person?.id ?? by ?? ''));
  if (!work.some((stamp) => stamp && isOwn(stamp))) return;
  const { name } = caller.person ?? caller;
  throw new Refusal('own-work', `This is the work of ${name}, who cannot also approve it.`);
}
