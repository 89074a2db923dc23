import { NativeSelect } from '@mantine/core';
import {
  Exact,
  formatMw,
  formatNumber,
  formatPeriod,
  formatPrice,
  Loaded,
  MISSING,
  Panel,
  Status,
  Table,
  Time,
} from '../../../kit';
import {
  useParam,
  useParticipants,
  useZone,
  type Column,
  type Figure,
  type Zone,
} from '../../../kit';
import { DIRECTIONS, LOT, PRICE, totalMw, type Auction } from '../words';
import { costOf, type Clearing, type Run, type RunLot } from './run';
import { STANDINGS, useRun } from './use-run';

function Shift({
  from,
  to,
  decimals,
}: {
  from?: Figure | null;
  to?: Figure | null;
  decimals?: number;
}) {
  const [before, after] = [formatNumber(from, decimals), formatNumber(to, decimals)];
  if (before === after) return after;
  return (
    <>
      <span className="about">{before} →</span> <strong>{after}</strong>
    </>
  );
}

function signed(difference: Figure, decimals?: number): string {
  const value = new Exact(difference);
  return value.isZero() ? MISSING : `${value.gt(0) ? '+' : ''}${formatNumber(value, decimals)}`;
}

/** What the trader changed between two runs, in sentences. */
function changesBetween(from: Run, to: Run, zone: Zone): string[] {
  const termsOf = (lot?: RunLot) => ({
    volume: formatMw(lot?.volumeMw),
    'reserve price': lot?.reservePrice ? formatPrice(lot.reservePrice) : 'none',
    priority: String(lot?.priority ?? 'none'),
  });
  const limitsOf = ({ limits }: Run) =>
    limits.map(
      (limit) =>
        `${DIRECTIONS[limit.direction].toLowerCase()} at most ${formatMw(limit.maxMw)} on ${limit.interconnectors.join(', ')}, ${formatPeriod(limit, zone)}`,
    );
  const [before, after] = [limitsOf(from), limitsOf(to)];
  return [
    ...to.lots.flatMap((lot, index) => {
      const [was, is] = [termsOf(from.lots[index]), termsOf(lot)];
      return (Object.keys(is) as (keyof typeof is)[])
        .filter((term) => was[term] !== is[term])
        .map((term) => `Lot ${lot.number}: the ${term} went from ${was[term]} to ${is[term]}.`);
    }),
    ...before.filter((limit) => !after.includes(limit)).map((limit) => `Limit lifted: ${limit}.`),
    ...after.filter((limit) => !before.includes(limit)).map((limit) => `Limit added: ${limit}.`),
  ];
}

function Differences({ from, to }: { from: Run; to: Run }) {
  const { nameOf } = useParticipants();
  const changes = changesBetween(from, to, useZone());
  const earlier = (lot: RunLot) => from.lots[to.lots.indexOf(lot)] as RunLot;
  const shift = (
    header: string,
    unit: string,
    of: (lot: RunLot) => Figure | null,
    decimals?: number,
  ): Column<RunLot> => ({
    header,
    unit,
    cell: (lot) => <Shift from={of(earlier(lot))} to={of(lot)} decimals={decimals} />,
  });
  const wonBy = (run: Run, code: string) =>
    totalMw(
      run.trades.filter(({ participant }) => participant === code),
      (trade) => trade.volumeMw,
    );
  const winners = [
    ...new Set([...from.trades, ...to.trades].map(({ participant }) => participant)),
  ].sort();
  return (
    <>
      <Table
        label="Differences by lot"
        rows={to.lots}
        columns={[
          { ...LOT.number, total: 'All' },
          LOT.delivery,
          shift('Cleared', 'MW', (lot) => lot.clearedMw),
          shift('Clearing', PRICE, (lot) => lot.clearingPrice),
          {
            ...shift('Cost', '£', (lot) => lot.cost, 2),
            total: <Shift from={from.cost} to={to.cost} decimals={2} />,
          },
          {
            header: 'Change',
            unit: '£',
            cell: (lot) => signed(lot.cost.minus(earlier(lot).cost), 2),
            total: signed(to.cost.minus(from.cost), 2),
          },
        ]}
      />
      <div className="columns panel-body compare-foot">
        <div>
          <h3>What was changed</h3>
          {changes.length === 0 ? (
            <p className="about">The terms are the same.</p>
          ) : (
            <ul>
              {changes.map((text) => (
                <li key={text}>{text}</li>
              ))}
            </ul>
          )}
        </div>
        <Table
          label="Differences by participant"
          rows={winners}
          empty="Neither run accepted a bid"
          columns={[
            { header: 'Participant', value: nameOf },
            {
              header: 'Won',
              unit: 'MW',
              cell: (code) => <Shift from={wonBy(from, code)} to={wonBy(to, code)} />,
            },
          ]}
        />
      </div>
    </>
  );
}

function Compared({ auction, from, to }: { auction: Auction; from: Clearing; to: Clearing }) {
  const [first, second] = [useRun(auction, from), useRun(auction, to)];
  return (
    <Loaded query={first}>
      {(a) => <Loaded query={second}>{(b) => <Differences from={a} to={b} />}</Loaded>}
    </Loaded>
  );
}

export function CompareRuns({ auction, clearings }: { auction: Auction; clearings: Clearing[] }) {
  const [fromNumber, setFrom] = useParam('from');
  const [toNumber, setTo] = useParam('to');
  const pick = (number: string | undefined, otherwise: number) =>
    clearings.find(({ clearing }) => String(clearing) === number) ?? clearings.at(otherwise);
  const [from, to] = [pick(fromNumber, -2), pick(toNumber, -1)];
  if (!from || !to) return null;
  const choose = (label: string, { clearing }: Clearing, set: (value: string) => void) => (
    <NativeSelect
      size="xs"
      aria-label={label}
      data={clearings.map((each) => ({
        value: String(each.clearing),
        label: `Run ${each.clearing}`,
      }))}
      value={clearing}
      onChange={(event) => set(event.currentTarget.value)}
    />
  );
  return (
    <>
      <Panel
        flush
        title={`Run ${to.clearing} against run ${from.clearing}`}
        actions={
          <>
            {choose('Earlier run', from, setFrom)}→{choose('Later run', to, setTo)}
          </>
        }
      >
        <Compared auction={auction} from={from} to={to} />
      </Panel>
      <Panel flush title="Every run">
        <Table
          label="Every run"
          rows={clearings}
          to={({ clearing }) => `?run=${clearing}`}
          columns={[
            { header: 'Run', cell: ({ clearing }) => `Run ${clearing}` },
            {
              header: 'Standing',
              cell: ({ standing }) => <Status of={standing}>{STANDINGS[standing]}</Status>,
            },
            {
              header: 'Cleared at',
              cell: ({ clearedAt }) => <Time at={clearedAt} format="exact" />,
            },
            { header: 'Trades', kind: 'number', value: ({ trades }) => trades.length },
            {
              header: 'Cleared',
              unit: 'MW',
              value: ({ lots }) => totalMw(lots, (lot) => lot.clearedMw),
            },
            {
              header: 'Cost',
              unit: '£',
              decimals: 2,
              value: ({ trades }) => costOf(trades, auction.lots).toFixed(),
            },
          ]}
        />
      </Panel>
    </>
  );
}
