import { useGet } from '../../../api';
import { countOf, Status, To, type Reading } from '../../../kit';
import { addressOf } from '../addresses';
import { partOf, useCapacityMonth, useCoverage } from '../reads';
import { codeOf } from '../words';
import type { Account } from './accounts';
import { Done } from './done';

/** `lack` says in a few words what is missing, and is null where nothing is. */
function Readiness({ lack, to }: { lack: Reading<string | null>; to: string }) {
  if (lack.error) return <To to={to}>Unknown</To>;
  if (lack.data === undefined) return <span className="about">Checking…</span>;
  if (lack.data === null) return <Done as="Complete" />;
  return (
    <>
      <Status tone="warn">Missing</Status>
      <div className="about">
        <To to={to}>{lack.data}</To>
      </div>
    </>
  );
}

function NtcData({ party, month }: Account) {
  const link = codeOf(party);
  const lack = partOf(useCoverage(link, month), ({ complete, blockedPeriods }) =>
    complete ? null : countOf(blockedPeriods, 'period'),
  );
  return <Readiness lack={lack} to={addressOf.data({ tab: 'coverage', link, month })} />;
}

function TradeData({ party, month }: Account) {
  const participant = codeOf(party);
  const summaries = useGet('/v1/settlement/trade-statements/{month}', { path: { month } });
  const lack = partOf(summaries, ({ items }) =>
    items.some((each) => each.participant === participant && each.provisional) ? 'Delivery' : null,
  );
  return <Readiness lack={lack} to={addressOf.statements({ tab: 'trades', month, participant })} />;
}

function CapacityData({ issuer, month }: Account) {
  const link = codeOf(issuer);
  const lack = partOf(useCapacityMonth(link, month), ({ complete, missing }) => {
    if (complete) return null;
    return missing.length > 0 ? 'Prices' : 'See why';
  });
  return <Readiness lack={lack} to={addressOf.statements({ tab: 'capacity', link, month })} />;
}

/** A statement that is not blocked had all its data, so only the others are looked into. */
export function DataCell({ account }: { account: Account }) {
  if (account.statement?.blocked === false) return <Done as="Complete" />;
  if (account.kind === 'ntc') return <NtcData {...account} />;
  return account.kind === 'trades' ? <TradeData {...account} /> : <CapacityData {...account} />;
}
