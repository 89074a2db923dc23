import { send, useHasRole, useList, type Schema } from '../../../api';
import { Action, field, Loaded, Panel, Table, To, type Field } from '../../../kit';
import { LOT, PRICE, RESULT, type Auction } from '../words';

type PublishedLot = Schema<'PublishedLot'>;

/** Procurement Framework 8. Sends only the figures that differ from those published. */
function Correct({ id, lot }: { id: string; lot: PublishedLot }) {
  const volumesMw = (lot.volumesMw ?? {}) as Partial<Record<string, number>>;
  const mw = (label: string, initial?: number) =>
    field.number(label, { unit: 'MW', half: true, initial });
  const price = (label: string, initial?: string | null) =>
    field.decimal(label, { unit: PRICE, half: true, optional: true, initial });
  const byLink: Record<`on ${string}`, Field<number>> = Object.fromEntries(
    lot.interconnectors.map((link) => [
      `on ${link}`,
      mw(`Cleared on ${link}`, volumesMw[link] ?? 0),
    ]),
  );
  const figures = {
    volumeMw: mw('Volume', lot.volumeMw),
    totalBidMw: mw('Total bid', lot.totalBidMw),
    defaultPrice: field.decimal('Default price', {
      unit: PRICE,
      half: true,
      initial: lot.defaultPrice,
    }),
    bestPrice: price('Best price', lot.bestPrice),
    clearingPrice: price('Clearing price', lot.clearingPrice),
    vwaPrice: price('Average price', lot.vwaPrice),
  };
  const rest = {
    systemFlag: field.flag('System flag', { initial: lot.systemFlag }),
    reason: field.text('Reason'),
  };
  const fields: typeof figures & typeof byLink & typeof rest = { ...figures, ...byLink, ...rest };
  return (
    <Action
      compact
      label="Correct"
      title={`Correct lot ${lot.number}`}
      submit="Publish the correction"
      consequence="A new revision is published with your reason, and participants are told. The trades do not change."
      fields={fields}
      run={(values) => {
        const changed = (Object.keys(figures) as (keyof typeof figures)[])
          .map((name) => [name, values[name] ?? null] as const)
          .filter(([name, value]) => value !== (lot[name] ?? null));
        const cleared = lot.interconnectors.map((link) => ({
          interconnector: link,
          volumeMw: values[`on ${link}`] as number,
        }));
        const body = {
          ...Object.fromEntries(changed),
          lot: lot.number,
          reason: values.reason,
          systemFlag:
            values.systemFlag === (lot.systemFlag ?? false) ? undefined : values.systemFlag,
          cleared: cleared.some((each) => each.volumeMw !== (volumesMw[each.interconnector] ?? 0))
            ? cleared
            : undefined,
        };
        return send('post', '/v1/auctions/{id}/corrections', { path: { id }, body });
      }}
      done="The correction is published"
    />
  );
}

export function Publication({ auction: { id, status } }: { auction: Auction }) {
  const mayCorrect = useHasRole('trader') && status === 'closed';
  const revisions = useList(
    '/v1/public/auctions/{id}/revisions',
    { path: { id } },
    { refreshOn: ['auction.', 'publication.'] },
  );
  return (
    <Loaded query={revisions}>
      {(all) => {
        const newestFirst = all.toSorted((a, b) => b.revision - a.revision);
        return (
          <>
            <Panel
              flush
              title="As published"
              actions={<To to={`/public/auctions/${id}`}>The public page</To>}
            >
              <Table
                label="As published"
                rows={newestFirst[0]?.lots ?? []}
                columns={[
                  LOT.number,
                  LOT.volume,
                  RESULT.cleared,
                  RESULT.best,
                  RESULT.clearing,
                  RESULT.average,
                  { header: 'Notes', wrap: true, value: ({ notes }) => notes.join(' ') },
                  mayCorrect && {
                    header: 'Actions',
                    kind: 'actions',
                    cell: (lot) => <Correct id={id} lot={lot} />,
                  },
                ]}
              />
            </Panel>
            <Panel flush title="Revisions">
              <Table
                label="Revisions"
                rows={newestFirst}
                columns={[
                  { header: 'Revision', width: 90, value: (each) => each.revision },
                  {
                    header: 'Published',
                    kind: 'time',
                    width: 220,
                    value: (each) => each.publishedAt,
                  },
                  { header: 'Reason', wrap: true, value: (each) => each.reason },
                ]}
              />
            </Panel>
          </>
        );
      }}
    </Loaded>
  );
}
