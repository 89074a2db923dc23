import type { EntityManager } from 'typeorm';
import { instantOf, type Instant, type Interval } from '#domain';
import { Ledger } from './ledger';
import { intervalOf, spanOf, type Account, type Movement, type Origin } from './movement';
import type { Place } from './movement';

export interface MovementRow extends Origin, Pick<Movement, 'kind' | 'reference'> {
  position: number;
  interconnector: string;
  start_at: Date;
  end_at: Date;
  from_holder: string | null;
  from_account: Account;
  to_holder: string;
  to_account: Account;
  volume_mw: number;
  made_at: Date;
}

export function movementOf(row: MovementRow): Movement {
  const { kind, reference, direction, timeframe, auction, price } = row;
  const placeOf = (holder: string | null, account: Account): Place =>
    account === 'returned' ? { holder, account, returnedTo: reference } : { holder, account };
  return {
    from: row.start_at.getTime(),
    to: row.end_at.getTime(),
    kind,
    origin: { direction, timeframe, auction, price },
    source: placeOf(row.from_holder, row.from_account),
    target: placeOf(row.to_holder, row.to_account),
    volumeMw: row.volume_mw,
    reference,
    madeAt: row.made_at.getTime(),
  };
}

export async function loadLedger(
  manager: EntityManager,
  interconnector: string,
  window: Interval,
): Promise<Ledger> {
  const rows = await manager.query<MovementRow[]>(
    `SELECT * FROM acp.rights_ledger
     WHERE interconnector = $1 AND tstzrange(start_at, end_at) && tstzrange($2, $3)
     ORDER BY position`,
    [interconnector, window.start, window.end],
  );
  return new Ledger(spanOf(window), rows.map(movementOf));
}

/** From the first to the last of a link's rights that end after some time, if it has any. */
export async function extentOfRights(
  manager: EntityManager,
  interconnector: string,
  after: Instant,
): Promise<Interval | undefined> {
  const [row] = await manager.query<{ start_at: Date | null; end_at: Date | null }[]>(
    `SELECT greatest(min(start_at), $2) AS start_at, max(end_at) AS end_at FROM acp.rights_ledger
     WHERE interconnector = $1 AND kind = 'bought' AND end_at > $2`,
    [interconnector, after],
  );
  if (!row?.start_at || !row.end_at) return undefined;
  return { start: instantOf(row.start_at), end: instantOf(row.end_at) };
}

export async function storeMovements(
  manager: EntityManager,
  interconnector: string,
  movements: readonly Movement[],
): Promise<void> {
  if (movements.length === 0) return;
  const rows = movements.map(({ kind, reference, origin, source, target, ...movement }) => {
    const { start, end } = intervalOf(movement);
    return {
      ...{ kind, reference, ...origin, start_at: start, end_at: end },
      ...{ from_holder: source.holder, from_account: source.account },
      ...{ to_holder: target.holder, to_account: target.account },
      ...{ volume_mw: movement.volumeMw, made_at: instantOf(movement.madeAt) },
    };
  });
  const columns = `kind, reference, direction, timeframe, auction, price, start_at, end_at,
    from_holder, from_account, to_holder, to_account, volume_mw, made_at`;
  await manager.query(
    `INSERT INTO acp.rights_ledger (interconnector, ${columns})
     SELECT $1, ${columns} FROM json_populate_recordset(NULL::acp.rights_ledger, $2)`,
    [interconnector, JSON.stringify(rows)],
  );
}
