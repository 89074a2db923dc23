import { addParties, partyNamed, SETTLEMENT } from '../../harness/back-office';
import { giveCollateral } from '../../harness/capacity';
import { query } from '../../harness/database';
import { LINKS, Market } from '../../harness/market';
import { CAPACITY } from '../../harness/rights';
import { CONFIRMATION_MINUTES } from './rights';
import { iso } from './units';
import { World } from './world';

/** A fresh sandbox, and the model of it. */
export async function setStage() {
  const market = await new Market().start();
  const world = new World((id, seed) =>
    query(market.databaseUrl, `UPDATE acp.auctions SET seed = '${seed}' WHERE id = '${id}'`),
  );
  const { admin, ash, birch } = market;
  await addParties(market);
  await giveCollateral(market, ash, birch);
  const terms = { transferConfirmationMinutes: CONFIRMATION_MINUTES };
  await admin.does('PUT', `${CAPACITY}/links/NEMO/terms/2040-01-01`, terms);

  for (const role of ['admin', 'trader', 'analyst', 'approver', 'auditor', 'owner']) {
    const party = role === 'owner' ? role : 'staff';
    world.keys.push({ secret: market[role].key, role, party, kept: true, person: `Test ${role}` });
  }
  for (const { code, key } of [ash, birch, market.cedar]) {
    world.participants.push({ code, links: LINKS, registered: true, hasCollateral: code < 'C' });
    world.keys.push({ secret: key, role: 'participant', party: code, kept: true });
  }
  await market.advanceTo(iso(world.now));
  return { market, world };
}

/** An invoice needs its party's details. */
export function addParty({ admin }: Market, code: string) {
  return admin.does('PUT', `${SETTLEMENT}/parties/participant:${code}`, partyNamed(code));
}
