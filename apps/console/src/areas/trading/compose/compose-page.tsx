import { Button, Group, SegmentedControl } from '@mantine/core';
import { useState } from 'react';
import {
  ask,
  download,
  Problem,
  sentenceOf,
  serverNowMs,
  useIsSandbox,
  type Fault,
} from '../../../api';
import {
  Callout,
  countOf,
  Download,
  DropTarget,
  formatMw,
  Grid,
  Page,
  Panel,
  Refused,
  Upload,
} from '../../../kit';
import { useLinks, useWrite, useZone, type Cells, type Zone } from '../../../kit';
import { hasHeadings, useKeptDraft } from '../../../kit/drafts/kept-draft';
import { ABOUT_LIMITS, deliveryColumns, LimitsGrid, readLimits } from '../limits-grid';
import { faultsOnRows } from '../../../kit/drafts/row-reader';
import { PRICE, totalMw } from '../words';
import { exampleLots, lotCells, readLots } from './lot-rows';
import { ProposePrices, RepeatLot } from './lot-tools';
import { OpenAction } from './open-action';

interface Draft {
  /** Kept with the rows, so that the header's choice of zone never changes their meaning. */
  zone: Zone;
  lots: Cells[];
  limits: Cells[];
  bidDeadline?: string;
}

export default function ComposePage() {
  const [kept, keep] = useKeptDraft<Draft>('requirement');
  const chosenZone = useZone();
  const draft = kept ?? { zone: chosenZone, lots: [], limits: [] };
  const { zone } = draft;
  const links = useLinks().all;
  const isSandbox = useIsSandbox();
  const [refused, setRefused] = useState<readonly Fault[]>([]);
  const change = (changes: Partial<Draft>) => {
    setRefused([]);
    keep({ ...draft, ...changes });
  };
  const load = useWrite(async (body: Blob) => {
    const preview = await ask('/v1/auctions/file/preview', { body });
    const { lots, bidDeadline } = preview.requirement;
    change({ lots: lots.map((lot) => lotCells(lot, zone)), bidDeadline });
    return [...preview.faults.map((fault) => sentenceOf(fault)), ...preview.warnings];
  });

  const lots = readLots(draft.lots, zone, links);
  const limits = readLimits(draft.limits, zone, links);
  const faultyRows =
    new Set(lots.faults.map(({ row }) => row)).size +
    new Set(limits.faults.map(({ row }) => row)).size;
  const [showsBlanks, setShowsBlanks] = useState(false);
  const shown = ({ faults, rows }: typeof lots | typeof limits, list: string) => [
    ...faults.filter(({ isBlank }) => showsBlanks || !isBlank),
    ...faultsOnRows(refused, list, rows),
  ];
  const editing = {
    rows: draft.lots,
    onChange: (rows: Cells[]) => change({ lots: rows }),
    zone,
    links,
  };
  const { side, start, end, links: linksColumn } = deliveryColumns(zone);

  return (
    <Page
      title="New auction"
      back={{ to: '/auctions', label: 'Trade auctions' }}
      about="Type the lots, paste them from a spreadsheet, or drop a file on the grid."
      actions={
        <>
          <SegmentedControl<Zone>
            size="xs"
            aria-label="The zone of times that name none"
            data={[
              { value: 'UK', label: 'UK time' },
              { value: 'CET', label: 'CET' },
            ]}
            value={zone}
            onChange={(next) => change({ zone: next })}
          />
          {faultyRows > 0 ? (
            <Button onClick={() => setShowsBlanks(true)}>Review and open</Button>
          ) : (
            <OpenAction
              requirement={{
                lots: lots.items,
                limits: limits.items,
                bidDeadline: draft.bidDeadline,
              }}
              disabled={lots.items.length === 0}
              onRefused={(error) => setRefused(error instanceof Problem ? error.faults : [])}
              onOpened={() => keep(undefined)}
            />
          )}
        </>
      }
    >
      {isSandbox && draft.lots.length === 0 && (
        <Callout
          title="New to Tieline?"
          action={
            <Button
              onClick={() =>
                editing.onChange(exampleLots(serverNowMs()).map((lot) => lotCells(lot, zone)))
              }
            >
              Fill in an example
            </Button>
          }
        >
          Open three invented lots, skip to their deadline, then clear and close the auction.
        </Callout>
      )}
      <Refused error={load.error} />
      {load.data && load.data.length > 0 && (
        <Callout
          tone="warn"
          title="The lots were read, with these points"
          action={
            <Button variant="default" onClick={load.reset}>
              Dismiss
            </Button>
          }
        >
          <ul>
            {load.data.map((text, index) => (
              <li key={index}>{text}</li>
            ))}
          </ul>
        </Callout>
      )}
      <div className="stack">
        <DropTarget onFile={load.mutate}>
          <Panel
            flush
            title="Lots"
            about="Reserve prices and priorities are optional, and participants never see them."
            actions={
              <>
                <ProposePrices {...editing} />
                <Upload label="Upload lots" busy={load.isPending} onFile={load.mutate} />
                <Download label="Template" run={() => download('/v1/lots/template')} />
              </>
            }
          >
            <Grid
              label="Lots"
              rows={draft.lots}
              onChange={editing.onChange}
              faults={shown(lots, 'lots')}
              onPaste={(text) => {
                if (hasHeadings(text)) load.mutate(new Blob([text]));
                return hasHeadings(text);
              }}
              rowActions={(_, index) => <RepeatLot {...editing} index={index} />}
              columns={[
                { key: 'number', header: 'Lot', width: 1, show: (_, index) => index + 1 },
                side,
                { key: 'volumeMw', header: 'Volume', unit: 'MW', width: 1 },
                linksColumn,
                start,
                end,
                { key: 'defaultPrice', header: 'Default', unit: PRICE, width: 1 },
                { key: 'reservePrice', header: 'Reserve', unit: PRICE, width: 1 },
                { key: 'priority', header: 'Priority', numeric: true, width: 1 },
              ]}
            />
            <div className="panel-foot">
              <span className="about">
                {countOf(lots.items.length, 'lot')},{' '}
                {formatMw(totalMw(lots.items, (lot) => lot.volumeMw))} in all
                {faultyRows > 0 && `, and ${countOf(faultyRows, 'row')} still to finish`}
              </span>
              <Group gap="sm">
                <span className="about">Arrows and Enter move. Ctrl+D copies the cell above.</span>
                <Button
                  size="compact-xs"
                  variant="default"
                  disabled={!kept}
                  onClick={() => keep(undefined)}
                >
                  Start again
                </Button>
              </Group>
            </div>
          </Panel>
        </DropTarget>
        <Panel flush title="Limits" about={ABOUT_LIMITS}>
          <LimitsGrid
            rows={draft.limits}
            onChange={(rows) => change({ limits: rows })}
            faults={shown(limits, 'limits')}
            zone={zone}
          />
        </Panel>
      </div>
    </Page>
  );
}
