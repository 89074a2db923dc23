import { STAFF, useHasRole, useList, useSession, type Role } from '../api';

export const ROLE_NAMES: Record<Role, string> = {
  trader: 'Duty Trader',
  participant: 'Participant',
  analyst: 'Analyst',
  approver: 'Approver',
  owner: 'Interconnector owner',
  admin: 'Administrator',
  auditor: 'Auditor',
};

function directoryOf<Named extends { code: string; name: string }>(all: Named[] = []) {
  return {
    all,
    choices: all.map(({ code, name }) => ({ value: code, label: name })),
    /** The code itself, until the names have come or where the reader may not see them. */
    nameOf: (code: string) => all.find((each) => each.code === code)?.name ?? code,
  };
}

export function useLinks() {
  const options = { enabled: useSession() !== null, refreshOn: ['interconnector.'] };
  return directoryOf(useList('/v1/interconnectors', {}, options).data);
}

export function useParticipants() {
  const options = { enabled: useHasRole(...STAFF), refreshOn: ['participant.'] };
  return directoryOf(useList('/v1/participants', {}, options).data);
}
