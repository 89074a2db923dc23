import { STAFF, type Schema } from '../../api';
import { field, ROLE_NAMES, useLinks, useParticipants, type Field } from '../../kit';

export type Membership = Schema<'Membership'>;

function membershipOf(choice: string): Membership {
  const [role, code] = choice.split(':') as [Membership['role'], string | undefined];
  if (role === 'participant') return { role, participant: code };
  return role === 'owner' ? { role, interconnector: code } : { role };
}

/** Roles and organisations, in words and as one field. */
export function useMemberships() {
  const participants = useParticipants();
  const links = useLinks();
  const outsiders = [
    ...participants.all.map(({ code, name }) => ({ value: `participant:${code}`, label: name })),
    ...links.all.map(({ code, name }) => ({ value: `owner:${code}`, label: `Owner of ${name}` })),
  ];
  const choice = field.choice('Role', [
    ...STAFF.map((role) => ({ value: role, label: ROLE_NAMES[role] })),
    ...outsiders.map(({ value, label }) => ({
      value,
      label: value.startsWith('owner:') ? label : `Participant: ${label}`,
    })),
  ]);
  const asField: Field<Membership> = {
    ...choice,
    read: (held, zone) => membershipOf(choice.read(held, zone)),
  };
  const organisations = [{ value: 'operator', label: 'Operator' }, ...outsiders];
  const nameOf = (organisation: string) =>
    organisations.find(({ value }) => value === organisation)?.label ??
    organisation.replace(/^\w+:/, '');
  return { field: asField, organisations, nameOf };
}

export function organisationOf({ participant, interconnector }: Membership): string {
  if (participant) return `participant:${participant}`;
  return interconnector ? `owner:${interconnector}` : 'operator';
}
