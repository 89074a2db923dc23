import { isDeepStrictEqual } from 'node:util';
import { Decimal, formatEnergy, groupBy, halfHoursIn, signOf } from '#domain';
import type { DecimalText, Instant, Interval } from '#domain';
import { writeEcvn } from '#formats';
import type { Write } from '#platform';
import { intervalOfDay, settlementDaysOf } from '#valuation';
import { overlapping, realTrades, toCounterparty } from '../trades/trade-book';
import { indexIn, owedMwOf } from '../trades/trade-life';
import type { TradeRecord } from '../trades/trade.entity';
import { AuthorisationRecord, EcvnSettingsRecord } from './ecvn-settings.entity';
import {
  fileNoticeOf,
  filesFor,
  holdingsIn,
  NotificationRecord,
  type Holdings,
} from './notification.entity';

interface Sender {
  settings: EcvnSettingsRecord;
  authorisation: AuthorisationRecord;
}

function holdingsOf(trades: readonly TradeRecord[], day: Interval): Holdings {
  const owed = trades.map((trade) => [trade.id, owedMwOf(trade, day)] as const);
  return Object.fromEntries(owed.filter(([, owedMw]) => owedMw.some((mw) => mw > 0)));
}

/** A buy moves energy to the operator, and the file counts it from party 1 to party 2. */
function netMwhOf(
  trades: readonly TradeRecord[],
  day: Interval,
  operatorIsParty: number,
): DecimalText[] {
  const netMw = Array<number>(halfHoursIn(day)).fill(0);
  for (const trade of trades) {
    const first = Math.max(0, indexIn(day, trade.start));
    const sign = signOf(trade.direction) * (operatorIsParty === 2 ? 1 : -1);
    for (const [index, mw] of owedMwOf(trade, day).entries()) {
      netMw[first + index] = (netMw[first + index] ?? 0) + sign * mw;
    }
  }
  return netMw.map((mw) => formatEnergy(new Decimal(mw).div(2)));
}

async function buildDay(
  write: Write,
  { settings, authorisation }: Sender,
  day: string,
  now: Instant,
): Promise<NotificationRecord | undefined> {
  const { manager } = write;
  const { participant, operatorIsParty } = authorisation;
  const interval = intervalOfDay(day);
  const trades = await realTrades(manager, { participant, ...overlapping(interval) });
  const holdings = holdingsOf(trades, interval);
  const files = await filesFor(manager, participant, day);
  const standing = files.findLast(({ status }) => status !== 'rejected');
  if (isDeepStrictEqual(holdings, holdingsIn(standing, operatorIsParty))) return undefined;

  const sequence = ((await manager.maximum(NotificationRecord, 'position')) ?? 0) + 1;
  const terms = {
    day,
    // Under a new authorisation's id, the same reference would add to the earlier file.
    firstAuthorisationId: standing?.firstAuthorisationId ?? authorisation.authorisationId,
    reference: `TL${day.replaceAll('-', '')}`,
    live: settings.live,
    volumesMwh: netMwhOf(trades, interval, operatorIsParty),
  };
  const file: NotificationRecord = {
    ...terms,
    position: sequence,
    participant,
    replaces: files.at(-1)?.position ?? null,
    operatorIsParty,
    holdings,
    content: writeEcvn({ ...settings, ...authorisation, ...terms, sequence, createdAt: now }),
    builtAt: now,
    status: 'pending',
    outcome: null,
    flags: [],
  };
  await manager.insert(NotificationRecord, file);
  write.record('contract-notification.built', fileNoticeOf(file), toCounterparty(file));
  return file;
}

/**
 * Procurement Framework 7.5. With the trades held, builds a file for each of these trades' days
 * whose standing file is out of date. Missing settings hold a file back and are no error.
 */
export async function buildNotifications(
  write: Write,
  trades: readonly (Interval & { participant: string })[],
  now: Instant,
): Promise<{ files: NotificationRecord[]; missing: string[] }> {
  const { manager } = write;
  const [files, missing] = [[] as NotificationRecord[], [] as string[]];
  const settings = await manager.findOneBy(EcvnSettingsRecord, { onlyRow: true });
  if (!settings) return { files, missing: ['The ECVN settings'] };
  for (const [participant, own] of groupBy(trades, (trade) => trade.participant)) {
    const authorisation = await manager.findOneBy(AuthorisationRecord, { participant });
    if (!authorisation) {
      missing.push(`The ECVN authorisation of ${participant}`);
      continue;
    }
    for (const day of [...new Set(own.flatMap(settlementDaysOf))].sort()) {
      const file = await buildDay(write, { settings, authorisation }, day, now);
      if (file) files.push(file);
    }
  }
  return { files, missing };
}
