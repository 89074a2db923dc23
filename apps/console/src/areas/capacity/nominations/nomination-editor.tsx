import { Button } from '@mantine/core';
import { useMemo } from 'react';
import { send, type Schema } from '../../../api';
import {
  Action,
  formatMw,
  formatNumber,
  Grid,
  Panel,
  Time,
  type CellFault,
  type GridColumn,
} from '../../../kit';
import { RowState, Standing, SubmitsOnKey, useSetDraft } from '../../../kit/drafts';
import { BOTH_WAYS, DIRECTIONS, gateInWords, hoursInWords, wayOf, type Direction } from '../words';
import { byUnit, nominationSheet, type Block } from './nomination-sheet';

export type GatePosition = Schema<'GatePosition'>;

export const draftName = ({ interconnector, day, gate }: GatePosition) =>
  `nominations:${interconnector}:${day}:${gate}`;

export function useSheet(position: GatePosition) {
  return useMemo(() => {
    const units = position.units.filter(({ direction }) => direction === 'to-gb');
    return { units, sheet: nominationSheet(units) };
  }, [position.units]);
}

export function NominationEditor({ position }: { position: GatePosition }) {
  const { interconnector: link, day, gate, closesAt, source } = position;
  const { units, sheet } = useSheet(position);
  const submit = (nominations: Block[]) =>
    send('put', '/v1/capacity/links/{link}/days/{day}/gates/{gate}/nominations', {
      path: { link, day, gate },
      body: { nominations },
    });
  const draft = useSetDraft({
    name: draftName(position),
    sheet,
    stored: position,
    itemsOf: (set) => byUnit(set.nominations, units),
    submit,
  });
  const unitAt = (row: number, way: Direction) =>
    position.units.find(({ start, direction }) => direction === way && start === units[row]?.start);
  const rightsAt = (row: number, way: Direction) => unitAt(row, way)?.rightsMw ?? 0;
  const ways = BOTH_WAYS.filter((way) =>
    units.some((_, row) => rightsAt(row, way) > 0 || draft.rows[row]?.[way]),
  );

  // An acknowledged set may exceed rights that were cut since, and is no fault until it is edited.
  const excesses = draft.read.items.flatMap(({ direction, volumeMw }, index): CellFault[] => {
    const row = draft.read.rows[index] ?? 0;
    const isKnown = draft.cellFaults.some((fault) => fault.row === row && fault.key === direction);
    if (!draft.isDirty || isKnown || volumeMw <= rightsAt(row, direction)) return [];
    return [
      {
        row,
        key: direction,
        message: `You hold ${formatMw(rightsAt(row, direction))} ${wayOf(direction)} at this time.`,
      },
    ];
  });
  const faults = [...draft.cellFaults, ...excesses];
  const fill = () =>
    draft.edit(
      units.map((_, row) =>
        Object.fromEntries(ways.map((way) => [way, String(rightsAt(row, way) || '')])),
      ),
    );
  const columnsOf = (way: Direction): GridColumn[] => [
    {
      key: `rights ${way}`,
      header: ways.length > 1 ? `Rights ${wayOf(way)}` : 'Rights',
      unit: 'MW',
      show: (_, row) => formatNumber(rightsAt(row, way)),
    },
    { key: way, header: DIRECTIONS[way], unit: 'MW' },
    {
      key: `flow ${way}`,
      header: 'Would flow',
      unit: 'MW',
      wide: true,
      show: (_, row) => formatNumber(unitAt(row, way)?.nominatedMw),
    },
  ];
  const isByDefault = source === 'standing' && draft.acknowledged.version === 0;
  return (
    <SubmitsOnKey draft={draft}>
      <Panel
        flush
        title={`Your nominations: ${gateInWords(gate)}`}
        about={
          <>
            The gate closes at <Time at={closesAt} format="day" />. Each submission replaces your
            whole set.
          </>
        }
        actions={
          <>
            {isByDefault && (
              <Action
                label="Nominate nothing"
                consequence="Your standing nomination is not used at this gate, and these rights lapse unless you nominate them."
                run={() => submit([])}
                done="Nothing is nominated"
              />
            )}
            <Button variant="default" onClick={fill}>
              Fill with all my rights
            </Button>
          </>
        }
      >
        <div className="draft-grid">
          <Grid
            fixed
            label="Your nominations"
            rows={draft.rows}
            onChange={draft.edit}
            faults={faults}
            columns={[
              {
                key: 'times',
                header: 'Time',
                width: '22%',
                show: (_, row) =>
                  units[row] && <span className="grid-hours">{hoursInWords(units[row])}</span>,
              },
              ...ways.flatMap(columnsOf),
              {
                key: 'state',
                header: 'State',
                width: 126,
                wide: true,
                show: (_, row) => (
                  <RowState
                    draft={{ ...draft, cellFaults: faults }}
                    row={row}
                    blank={isByDefault ? 'Standing' : 'Nothing'}
                  />
                ),
              },
            ]}
          />
          <div className="panel-foot about">
            Paste a column from a spreadsheet. Ctrl+D copies the cell above, and Ctrl+Enter submits.
          </div>
        </div>
      </Panel>
      <Standing
        draft={draft}
        deadline={closesAt}
        received={`Version ${draft.acknowledged.version}`}
        words={{
          item: 'nomination',
          place: 'at the gate',
          none: isByDefault ? 'Your standing nomination applies' : 'You have nominated nothing',
          hint: isByDefault
            ? 'Whatever you submit here takes its place.'
            : 'Rights that you do not nominate lapse at the gate.',
        }}
      />
    </SubmitsOnKey>
  );
}
