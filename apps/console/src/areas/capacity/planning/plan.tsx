import { Group } from '@mantine/core';
import { send, useHasRole, useList } from '../../../api';
import { Action, Empty, field, Loaded, Panel, useParam } from '../../../kit';
import { Choice, LinkChoice, OnLink, Stepper, useToday } from '../scope';
import { BOTH_WAYS, choicesOf, DIRECTIONS } from '../words';
import { Ratios } from './ratios';
import { pathOf, Year } from './year';

function CorridorPlan({ link }: { link: string }) {
  const plans = useList('/v1/capacity/plans', { query: { interconnector: link } });
  const thisYear = Number(useToday().slice(0, 4));
  const mayPlan = useHasRole('trader', 'admin');
  const [named, setDirection] = useParam('direction', BOTH_WAYS);
  const [typed = '', setYear] = useParam('year');
  const [latest] =
    plans.data?.toSorted((a, b) => b.year - a.year || b.direction.localeCompare(a.direction)) ?? [];
  const year = /^2\d{3}$/.test(typed) ? Number(typed) : (latest?.year ?? thisYear + 1);
  const corridor = { interconnector: link, direction: named ?? latest?.direction ?? 'to-gb' };
  const plan = plans.data?.find(
    (each) => each.year === year && each.direction === corridor.direction,
  );
  return (
    <>
      <Group gap="xs" justify="space-between">
        <Group gap="xs">
          <LinkChoice />
          <Choice
            label="Direction"
            of={choicesOf(DIRECTIONS)}
            value={corridor.direction}
            onChange={setDirection}
          />
          <Stepper what="year" onStep={(by) => setYear(String(year + by))}>
            <span className="stepper-value">{year}</span>
          </Stepper>
        </Group>
        {mayPlan && (
          <Action
            label="Set the yearly NTC"
            title={`NTC for ${year}`}
            submit="Save"
            fields={{
              yearlyNtcMw: field.number('Yearly NTC', { unit: 'MW', initial: plan?.yearlyNtcMw }),
            }}
            run={(body) =>
              send('put', '/v1/capacity/plans/{link}/{direction}/{year}', {
                path: pathOf(corridor, year),
                body,
              })
            }
            done="The yearly NTC is saved"
          />
        )}
      </Group>
      <Loaded query={plans}>
        {() =>
          plan ? (
            <Year plan={plan} />
          ) : (
            <Panel>
              <Empty title={`This corridor has no plan for ${year}`}>
                {mayPlan && 'Set its ratios, and then its yearly NTC.'}
              </Empty>
            </Panel>
          )
        }
      </Loaded>
      <Ratios corridor={corridor} year={year} />
    </>
  );
}

export function Planning() {
  return <OnLink>{(link) => <CorridorPlan link={link} />}</OnLink>;
}
