import { Button, Group } from '@mantine/core';
import { useState } from 'react';
import { useNavigate } from 'react-router';
import { Problem, send, type Schema } from '../../../api';
import {
  formatNumber,
  Grid,
  Panel,
  Period,
  Refused,
  toast,
  useLinks,
  useWrite,
  useZone,
} from '../../../kit';
import type { CellFault, Cells, Zone } from '../../../kit';
import { useKeptDraft } from '../../../kit/drafts/kept-draft';
import { ABOUT_LIMITS, limitCells, LimitsGrid, readLimits } from '../limits-grid';
import { faultsOnRows, RowReader } from '../../../kit/drafts/row-reader';
import { DIRECTIONS, PRICE, type Auction, type Lot } from '../words';

/** Only the cells that were edited, so that a colleague's change to another is not undone. */
interface Edits {
  zone: Zone;
  lots: Cells[];
  limits?: Cells[];
}

const termCells = ({ volumeMw, reservePrice, priority }: Lot): Cells => ({
  volumeMw: String(volumeMw),
  reservePrice: reservePrice ?? '',
  priority: String(priority ?? ''),
});

function readChange(edited: Cells, row: number) {
  const reader = new RowReader(edited, row);
  const body: Schema<'LotChange'> = {};
  if ('volumeMw' in edited) body.volumeMw = reader.number('volumeMw');
  if ('reservePrice' in edited)
    body.reservePrice = reader.has('reservePrice') ? reader.decimal('reservePrice') : null;
  if ('priority' in edited)
    body.priority = reader.has('priority') ? reader.number('priority') : null;
  return { body, row, faults: reader.faults };
}

export function Terms({ auction }: { auction: Auction }) {
  const { id, lots } = auction;
  const navigate = useNavigate();
  const [kept, keep] = useKeptDraft<Edits>(`terms:${id}`);
  const chosenZone = useZone();
  const edits = kept ?? { zone: chosenZone, lots: [] };
  const [refused, setRefused] = useState<{ lots?: CellFault[]; limits?: CellFault[] }>({});
  const edit = (changes: Partial<Edits>) => {
    setRefused({});
    apply.reset();
    keep({ ...edits, ...changes });
  };

  const standing = lots.map(termCells);
  const changes = edits.lots.map(readChange).filter(({ body }) => Object.keys(body).length > 0);
  const limitRows =
    edits.limits ?? (auction.limits ?? []).map((limit) => limitCells(limit, edits.zone));
  const limits = readLimits(limitRows, edits.zone, useLinks().all);
  const lotFaults = changes.flatMap(({ faults }) => faults);
  const isEdited = changes.length > 0 || edits.limits !== undefined;

  const apply = useWrite(async () => {
    const mark = (grid: 'lots' | 'limits', prefix: string, rows: number[]) => (error: unknown) => {
      const faults = error instanceof Problem ? error.faults : [];
      setRefused({
        [grid]: faultsOnRows(
          faults.map((fault) => ({ ...fault, path: prefix + fault.path })),
          grid,
          rows,
        ),
      });
      throw error;
    };
    if (edits.limits) {
      await send('put', '/v1/auctions/{id}/limits', {
        path: { id },
        body: { limits: limits.items },
      }).catch(mark('limits', '', limits.rows));
    }
    for (const { body, row } of changes) {
      const path = { id, number: String(row + 1) };
      await send('patch', '/v1/auctions/{id}/lots/{number}', { path, body }).catch(
        mark('lots', 'lots[0].', [row]),
      );
    }
    const { clearing } = await send('post', '/v1/auctions/{id}/clear', { path: { id } });
    keep(undefined);
    toast(`Run ${clearing} is ready`);
    await navigate(clearing > 1 ? '?tab=compare' : '?');
  });

  const lotAt = (index: number) => lots[index] as Lot;
  return (
    <>
      <Panel
        flush
        title="Lots"
        about="Lots clear in order of priority, lowest first. A bid worse than the reserve price is not accepted."
      >
        <Grid
          fixed
          label="Terms of the lots"
          rows={standing.map((cells, index) => ({ ...cells, ...edits.lots[index] }))}
          onChange={(rows) =>
            edit({
              lots: rows.map((row, index) =>
                Object.fromEntries(
                  Object.entries(row).filter(([key, text]) => text !== standing[index]?.[key]),
                ),
              ),
            })
          }
          faults={[...lotFaults, ...(refused.lots ?? [])]}
          columns={[
            { key: 'number', header: 'Lot', width: 50, show: (_, index) => lotAt(index).number },
            { key: 'side', header: 'Side', show: (_, index) => DIRECTIONS[lotAt(index).direction] },
            {
              key: 'delivery',
              header: 'Delivery',
              show: (_, index) => <Period of={lotAt(index)} />,
            },
            {
              key: 'links',
              header: 'Links',
              show: (_, index) => lotAt(index).interconnectors.join(', '),
            },
            {
              key: 'opening',
              header: 'At opening',
              unit: 'MW',
              show: (_, index) => formatNumber(lotAt(index).openingVolumeMw),
            },
            { key: 'volumeMw', header: 'Volume', unit: 'MW', width: 110 },
            {
              key: 'reservePrice',
              header: 'Reserve',
              unit: PRICE,
              width: 120,
              placeholder: () => 'None',
            },
            {
              key: 'priority',
              header: 'Priority',
              numeric: true,
              width: 100,
              placeholder: () => 'By number',
            },
          ]}
        />
      </Panel>
      <Panel flush title="Limits" about={ABOUT_LIMITS}>
        <LimitsGrid
          rows={limitRows}
          onChange={(rows) => edit({ limits: rows })}
          faults={[...limits.faults.filter(({ isBlank }) => !isBlank), ...(refused.limits ?? [])]}
          zone={edits.zone}
        />
      </Panel>
      {!(refused.lots ?? refused.limits)?.length && <Refused error={apply.error} />}
      <Group justify="flex-end" gap="xs">
        <span className="about">
          {limits.faults.some(({ isBlank }) => isBlank)
            ? 'A limit has cells still to fill in.'
            : 'A new volume is told to every participant, and may be at most 125% of the volume at opening.'}
        </span>
        <Button
          variant="default"
          disabled={!isEdited}
          onClick={() => edit({ lots: [], limits: undefined })}
        >
          Discard changes
        </Button>
        <Button
          disabled={!isEdited || lotFaults.length + limits.faults.length > 0}
          loading={apply.isPending}
          onClick={() => apply.mutate()}
        >
          Apply and clear
        </Button>
      </Group>
    </>
  );
}
