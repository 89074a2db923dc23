import type { EntityManager } from 'typeorm';
import { codeOf, ROLES, type Fault, type Organisation, type Role } from '#domain';
import type { Draft } from '../validation/draft';
import { ChoiceField, TextField } from '../validation/fields';
import { isOrganisation } from './organisations';

/** A role, and the organisation in which it is held. */
export class Membership {
  @ChoiceField(ROLES) role!: Role;
  @TextField({ optional: true, description: 'For the role participant' }) participant?: string;
  @TextField({ optional: true, description: 'For the role owner' }) interconnector?: string;
}

/** The roles that belong to an organisation outside the operator, and the field that names it. */
const OUTSIDE_ROLES = [
  ['participant', 'participant'],
  ['owner', 'interconnector'],
] as const;

export function membershipOf(holder: { role: Role; organisation: Organisation }): Membership {
  const { role, organisation } = holder;
  const [, field] = OUTSIDE_ROLES.find(([outside]) => outside === role) ?? [];
  return field ? { role, [field]: codeOf(organisation) } : { role };
}

export async function organisationOf(
  manager: EntityManager,
  draft: Pick<Draft<Membership>, 'sound' | 'isFaulty'>,
): Promise<{ organisation: Organisation; faults: Fault[] }> {
  const faults: Fault[] = [];
  let organisation: Organisation = 'operator';
  for (const [role, path] of OUTSIDE_ROLES) {
    if (draft.sound.role === undefined || draft.isFaulty(path)) continue;
    const code = draft.sound[path];
    if (draft.sound.role !== role) {
      const message = `is only for the role ${role}`;
      if (code !== undefined) faults.push({ path, code: 'not-for-this-role', message });
    } else if (code === undefined) {
      faults.push({ path, code: 'required', message: `is required for the role ${role}` });
    } else {
      organisation = `${role}:${code}`;
      if (await isOrganisation(manager, organisation)) continue;
      faults.push({ path, code: `unknown-${path}`, message: 'is not known' });
    }
  }
  return { organisation, faults };
}
