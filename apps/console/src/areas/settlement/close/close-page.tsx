import { Group } from '@mantine/core';
import { get, list, useHasRole, useList, useRead } from '../../../api';
import { Loaded, Page, To, UrlTabs } from '../../../kit';
import { DueDates } from '../invoices/due-dates';
import { lastMonth, MonthPicker, plusDays, thisMonth, today, useMonth } from '../months';
import { useInvoices, useStatements } from '../reads';
import { accountsOf, monthOfAccount, monthWithWork } from './accounts';
import { Board } from './board';
import { Decisions } from './decisions';
import { Jobs } from './jobs';
import { RunMonth } from './run-month';

/** No terms can put a statement's due date, or its invoice's, later than this after the month. */
const LONGEST_TERMS_DAYS = 365;
const NEARBY_DAYS = 180;
const RECENT_STATEMENTS = 50;

const OTHER_PAGES = {
  statements: 'Statements',
  invoices: 'Invoices',
  disputes: 'Disputes',
  defaults: 'Defaults and appeals',
  data: 'Market data',
  icf: 'Cap and floor',
  terms: 'Terms and parties',
};

async function readMonthWithWork(): Promise<string> {
  const query = { from: plusDays(today(), -NEARBY_DAYS), to: plusDays(today(), NEARBY_DAYS) };
  const [calendar, recent] = await Promise.all([
    list('/v1/settlement/calendar', { query }),
    get('/v1/settlement/statements', { query: { limit: RECENT_STATEMENTS } }),
  ]);
  const periods = [
    ...calendar.map(({ reference }) => monthOfAccount(reference)),
    ...recent.items.map(({ period }) => period),
  ];
  return monthWithWork(periods, thisMonth()) ?? lastMonth();
}

function useAccounts(month: string) {
  const query = { from: `${month}-01`, to: plusDays(`${month}-01`, LONGEST_TERMS_DAYS) };
  const refreshOn = ['agreement.', 'party.', 'trade.scheduled', 'capacity-billing-terms.'];
  const reads = [
    useList('/v1/settlement/calendar', { query }, { refreshOn }),
    useStatements({ period: month }),
    useInvoices(),
  ] as const;
  const [{ data: calendar }, { data: statements }, { data: invoices }] = reads;
  return {
    data: calendar && statements && invoices && accountsOf(month, calendar, statements, invoices),
    error: reads.find(({ error }) => error)?.error,
    refetch: () => reads.map(({ refetch }) => refetch()),
  };
}

function Close({ month }: { month: string }) {
  const [isAnalyst, isVisitor] = [useHasRole('analyst'), useHasRole('trader', 'admin')];
  const accounts = useAccounts(month);
  const board = (
    <>
      <Loaded query={accounts}>{(all) => <Board month={month} accounts={all} />}</Loaded>
      <Decisions month={month} />
    </>
  );
  return (
    <Page
      title="Month close"
      about={
        isVisitor ? (
          <Group gap="sm">
            {Object.entries(OTHER_PAGES).map(([path, label]) => (
              <To key={path} to={`/settlement/${path}`}>
                {label}
              </To>
            ))}
          </Group>
        ) : (
          'Each party, from its data to its payment.'
        )
      }
      actions={
        <>
          <MonthPicker month={month} />
          {isAnalyst && <RunMonth month={month} kinds={accounts.data?.map((a) => a.kind) ?? []} />}
        </>
      }
    >
      <UrlTabs
        tabs={[
          { value: 'board', label: 'Board', content: board },
          { value: 'due', label: 'Due dates', content: <DueDates /> },
          { value: 'jobs', label: 'Runs and fetches', content: <Jobs /> },
        ]}
      />
    </Page>
  );
}

export default function ClosePage() {
  const chosen = useMonth();
  const options = { enabled: !chosen, refreshOn: [] };
  const usual = useRead(['month-with-work'], readMonthWithWork, options);
  return (
    <Loaded query={{ ...usual, data: chosen ?? usual.data }}>
      {(month) => <Close month={month} />}
    </Loaded>
  );
}
