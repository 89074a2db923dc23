import { SegmentedControl } from '@mantine/core';
import { download, inWords, send, useHasRole, type Schema } from '../../../api';
import {
  Action,
  Download,
  field,
  formatMonth,
  formatNumber,
  Num,
  Panel,
  Stat,
  Stats,
  Status,
  Table,
  useParam,
} from '../../../kit';
import { choicesOf, PRODUCTS, type Corridor } from '../words';
import { SplitChart } from './split-chart';

type Plan = Schema<'CapacityPlan'>;
type Month = Schema<'PlannedMonth'>;

export const pathOf = ({ interconnector, direction }: Corridor, year: number) => ({
  link: interconnector,
  direction,
  year: String(year),
});

function MonthlyNtc({ plan, month: { month, ntcMw } }: { plan: Plan; month: Month }) {
  const path = { ...pathOf(plan, plan.year), month: String(Number(month.slice(5))) };
  return (
    <Action
      compact
      label="Set NTC"
      title={`NTC for ${formatMonth(month)}`}
      submit="Save"
      fields={{ ntcMw: field.number('Monthly NTC', { unit: 'MW', initial: ntcMw }) }}
      run={(body) =>
        send('put', '/v1/capacity/plans/{link}/{direction}/{year}/months/{month}', { path, body })
      }
      done="The monthly NTC is saved"
    />
  );
}

function Working({ title, lines }: { title: string; lines: string[] }) {
  return (
    <Panel title={title}>
      <ol className="split-working">
        {lines.map((line) => (
          <li key={line}>{inWords(line)}</li>
        ))}
      </ol>
    </Panel>
  );
}

export function Year({ plan }: { plan: Plan }) {
  const mayPlan = useHasRole('trader', 'admin');
  const [shows = 'planned', setShows] = useParam('shows', ['planned', 'sold']);
  const [chosen, choose] = useParam('working');
  const month =
    plan.months.find((each) => each.month === chosen) ??
    plan.months.find(({ ntcMw }) => ntcMw !== null);
  const { interconnector, direction, year } = plan;
  const evidence = () =>
    download(
      '/v1/capacity/plans/{link}/{direction}/{year}/evidence',
      { path: pathOf(plan, year) },
      `${interconnector}-${direction}-${year}-split.json`,
    );
  const mw = (header: string, value: (row: Month) => number | null, wide = true) => ({
    header,
    unit: 'MW',
    wide,
    value,
  });
  return (
    <>
      <Stats>
        <Stat label="Yearly NTC">
          <Num value={plan.yearlyNtcMw} unit="MW" />
        </Stat>
        {plan.yearly.map(({ product, volumeMw }) => (
          <Stat
            key={product}
            label={product === 'monthly' ? 'Monthly reserve' : `${PRODUCTS[product]} product`}
          >
            <Num value={volumeMw} unit="MW" />
          </Stat>
        ))}
      </Stats>
      <Panel
        title={`The split of ${year}`}
        actions={
          <>
            <SegmentedControl
              size="xs"
              aria-label="Volumes shown"
              value={shows}
              onChange={setShows}
              data={choicesOf({ planned: 'Planned', sold: 'Sold' })}
            />
            <Download label="Evidence" run={evidence} />
          </>
        }
      >
        <SplitChart plan={plan} shows={shows} />
      </Panel>
      <Panel
        flush
        title="Months"
        about="ATC is the NTC, less what is allocated, plus what is returned. Choose a month to see its working."
      >
        <Table
          label="Months"
          rows={plan.months}
          rowKey={(row) => row.month}
          onSelect={(row) => choose(row.month)}
          isSelected={(row) => row === month}
          columns={[
            { header: 'Month', cell: (row) => formatMonth(row.month) },
            mw('NTC', (row) => row.ntcMw, false),
            mw('Allocated', (row) => row.allocatedMw),
            mw('Returned', (row) => row.returnedMw),
            mw('ATC', (row) => row.atcMw, false),
            mw('Offered', (row) => row.offeredMw),
            {
              ...mw('Excess', (row) => row.excessMw),
              cell: ({ excessMw }) =>
                excessMw ? (
                  <Status tone="bad">{formatNumber(excessMw)}</Status>
                ) : (
                  formatNumber(excessMw)
                ),
            },
            mw('Free for monthly', (row) => row.availableMw),
            mayPlan && {
              header: 'Actions',
              kind: 'actions',
              cell: (row) => <MonthlyNtc plan={plan} month={row} />,
            },
          ]}
        />
      </Panel>
      <div className="columns">
        <Working title={`Working for ${year}`} lines={plan.working} />
        {month && (
          <Working
            title={`Working for ${formatMonth(month.month)}`}
            lines={month.working.length > 0 ? month.working : ['This month has no NTC yet.']}
          />
        )}
      </div>
    </>
  );
}
