import { Group } from '@mantine/core';
import { Callout, countOf, formatNumber, Loaded, Panel } from '../../../kit';
import { lastMonth, MonthPicker, useMonth } from '../months';
import { OfLink } from '../pickers';
import { useCoverage } from '../reads';
import { Declare } from './declare';
import { HeatMap } from './heat-map';
import { MissingInputs } from './missing-inputs';

function Report({ link, month }: { link: string; month: string }) {
  return (
    <Loaded query={useCoverage(link, month)}>
      {(coverage) => {
        const { complete, periods, blockedPeriods, missing } = coverage;
        return (
          <>
            {complete ? (
              <Callout tone="good">All {countOf(periods, 'period')} have what a run needs.</Callout>
            ) : (
              <Callout tone="warn">
                A run would lack inputs for {formatNumber(blockedPeriods)} of{' '}
                {countOf(periods, 'period')}. Prices are asked for only once a period&apos;s
                restriction is known, so more may follow.
              </Callout>
            )}
            <Panel title="Coverage">
              <HeatMap link={link} month={month} coverage={coverage} />
            </Panel>
            {!complete && <MissingInputs missing={missing} />}
          </>
        );
      }}
    </Loaded>
  );
}

export function Coverage() {
  const month = useMonth() ?? lastMonth();
  return (
    <OfLink>
      {(link, picker) => (
        <>
          <Group justify="space-between" gap="xs">
            <Group gap="xs">
              {picker}
              <MonthPicker month={month} />
            </Group>
            <Declare link={link} month={month} />
          </Group>
          <Report link={link} month={month} />
        </>
      )}
    </OfLink>
  );
}
