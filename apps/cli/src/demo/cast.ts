import { ROLES, type Role } from '#domain';
import type { RunningServer } from '#platform';
import { Api } from './api';
import { LINK } from './capacity/invented-link';
import { ROBOTS, VISITOR, type Company } from './invented-market';
import type { KeyRing } from './key-ring';

export interface Cast {
  roles: Record<Role, Api>;
  robots: Api[];
  /** The owner of the link whose capacity is sold. */
  seller: Api;
}

const BELONGS_TO: Partial<Record<Role, object>> = {
  participant: { participant: VISITOR.code },
  owner: { interconnector: 'NEMO' },
};

async function registerCompanies(admin: Api, companies: readonly Company[]): Promise<void> {
  const links = await admin.list<{ code: string }>('/v1/interconnectors');
  const known = await admin.list<{ code: string; status: string }>('/v1/participants');
  for (const { code, name } of companies) {
    const status = known.find((participant) => participant.code === code)?.status;
    if (status === undefined) {
      const interconnectors = links.map((link) => link.code);
      const emailDomains = [`${code.toLowerCase()}.example`];
      await admin.send('POST', '/v1/participants', { code, name, interconnectors, emailDomains });
    }
    if (status === undefined || status === 'onboarding') {
      const dates = { gtmaSignedOn: '2020-01-06', testTradePassedOn: '2020-01-13' };
      await admin.send('POST', `/v1/participants/${code}/registration`, dates);
    }
  }
}

/** Makes whichever companies and keys are missing, so that every start can run it. */
export async function assembleCast(server: RunningServer, ring: KeyRing): Promise<Cast> {
  const admin = await ring.signIn('ADMIN_KEY', async () => {
    const code = await server.administrator.offerSignIn();
    return new Api(server.url).send('POST', '/v1/sign-ins', { code });
  });
  await registerCompanies(admin, [VISITOR, ...ROBOTS]);
  const signIn = (name: string, holder: object): Promise<Api> =>
    ring.signIn(`${name.toUpperCase().replace(/\W/g, '_')}_KEY`, () =>
      admin.send('POST', '/v1/api-keys', { name: `Demo ${name}`, ...holder }),
    );

  const roles = await Promise.all(
    ROLES.map(async (role) => [role, await signIn(role, { role, ...BELONGS_TO[role] })]),
  );
  const robots = await Promise.all(
    ROBOTS.map(({ code }) => signIn(`robot ${code}`, { role: 'participant', participant: code })),
  );
  const seller = await signIn('capacity owner', { role: 'owner', interconnector: LINK });
  return { roles: Object.fromEntries(roles) as Cast['roles'], robots, seller };
}
