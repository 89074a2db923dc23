import type { EntityManager } from 'typeorm';
import type { Organisation } from '#domain';
import { activeHolders } from '../identity/holders';

/** Where an organisation's active users take notices, whichever events they have chosen. */
export async function noticeAddressesOf(
  manager: EntityManager,
  organisation: Organisation,
): Promise<string[]> {
  const rows = await manager.query<{ holder: string; address: string }[]>(
    `SELECT holder, email_address AS address FROM platform.notice_preferences
     WHERE organisation = $1 AND email_address IS NOT NULL ORDER BY since, holder`,
    [organisation],
  );
  const ids = rows.map(({ holder }) => holder);
  const active = (await activeHolders(manager, ids))
    .filter((caller) => caller.organisation === organisation)
    .map(({ keyId }) => keyId);
  const addresses = rows.filter(({ holder }) => active.includes(holder)).map((row) => row.address);
  return [...new Map(addresses.map((address) => [address.toLowerCase(), address])).values()];
}
