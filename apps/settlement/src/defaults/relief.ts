import { halfHourFaults, invalidValues, isBefore, plusMinutes } from '#domain';
import type { Draft } from '#platform';
import type { LedgerTrade } from '../trades/ledger.entities';
import { caseOf, shortfallMwOf } from '../trades/trade-case';
import type { NewRelief, Relief } from './default-case.dto';

/**
 * Never more than is short now, so that it cannot cover a shortfall that nobody has looked at.
 * Outside its interval, relief that is in force stays.
 */
export function reliefOf(trade: LedgerTrade, draft: Draft<NewRelief>): Omit<Relief, 'proposed'> {
  const { start = trade.start, end = trade.end } = draft.sound;
  const { reason, volumeMw = Infinity } = draft.accept(halfHourFaults({ start, end }));
  const relievedMw = shortfallMwOf(caseOf(trade)).map((shortMw, index) => {
    const from = plusMinutes(trade.start, 30 * index);
    const isWithin = !isBefore(from, start) && isBefore(from, end);
    return isWithin && shortMw !== null
      ? Math.min(shortMw, volumeMw)
      : (trade.relievedMw?.[index] ?? 0);
  });
  if (relievedMw.some((mw, index) => mw !== (trade.relievedMw?.[index] ?? 0)))
    return { reason, relievedMw };
  const message = `The trade has no unrelieved shortfall from ${start} to ${end}`;
  throw invalidValues([{ path: '', code: 'no-shortfall', message }]);
}
