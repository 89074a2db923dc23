import type { EntityManager } from 'typeorm';
import { Refusal } from '#domain';
import { lock } from '../database/locks';
import { queryOne } from '../database/rows';

/** No journal entry has this type, and a test has no number. */
export const TEST_EVENT = { seq: null, type: 'notice.test' };
const TESTS_AN_HOUR = 20;

/** A test goes to an address that its sender chose, so it must be no way to flood one. */
export async function assertFewTests(manager: EntityManager, holder: string): Promise<void> {
  await lock(manager, `notices:${holder}`);
  const { count } = await queryOne<{ count: number }>(
    manager,
    `SELECT count(*)::integer FROM platform.deliveries WHERE holder = $1 AND event_type = $2
       AND created_at > (SELECT platform.now()) - interval '1 hour'`,
    [holder, TEST_EVENT.type],
  );
  if (count < TESTS_AN_HOUR) return;
  throw new Refusal('too-fast', `You may send ${TESTS_AN_HOUR} tests an hour.`);
}
