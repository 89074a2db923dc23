import { send, useHasPassed, useHasRole, useList, type Item } from '../../../api';
import { Action, Exact, field, formatMw, Panel, Table, Time } from '../../../kit';
import { dayOf, minutesOf } from '../days';
import { useNames, type Auction } from '../words';
import { isLive } from './status';

type Return = Item<'/v1/capacity/auctions/{id}/returns'>;

function ReturnRights({ id, returnedMw }: { id: string; returnedMw?: number }) {
  return (
    <Action
      label={returnedMw ? 'Change your return' : 'Return rights'}
      submit={returnedMw ? 'Change it' : 'Return them'}
      consequence="These MW are offered again for the whole period, ahead of the link’s own. You are paid the auction’s price for what sells, and get the rest back. You still owe the price at which you bought them."
      fields={{
        volumeMw: field.number('Volume', {
          unit: 'MW',
          initial: returnedMw,
          hint: returnedMw && 'Your whole return. 0 withdraws it.',
        }),
      }}
      run={(body) => send('post', '/v1/capacity/auctions/{id}/returns', { path: { id }, body })}
      done={({ volumeMw }) =>
        volumeMw > 0 ? `Your return is ${formatMw(volumeMw)}` : 'Your return is withdrawn'
      }
    />
  );
}

/** What became of each return, once the auction has ended. */
function useResales(auction: Auction) {
  const { id, interconnector, direction, start, results } = auction;
  const { data } = useList(
    '/v1/capacity/ledger',
    { query: { interconnector, direction, kind: 'resold', day: dayOf(start) } },
    { enabled: !isLive(auction) },
  );
  if (isLive(auction) || !data) return [];
  // A resale is a flat band, so its first minute stands for the period.
  const resales = data.filter((each) => each.reference === id && each.start === start);
  const resoldMw = ({ participant }: Return) =>
    resales
      .filter(({ source }) => source.holder === participant)
      .reduce((total, { volumeMw }) => total + volumeMw, 0);
  const perMw = new Exact(results?.[0]?.price ?? 0).times(minutesOf(auction) / 60);
  return [
    { header: 'Resold', unit: 'MW', value: resoldMw },
    { header: 'Given back', unit: 'MW', value: (row: Return) => row.volumeMw - resoldMw(row) },
    { header: 'Earns', unit: '€', value: (row: Return) => perMw.times(resoldMw(row)).toFixed(2) },
  ];
}

export function Returns({ auction }: { auction: Auction }) {
  const { id, status, returnsDeadline } = auction;
  const returns = useList('/v1/capacity/auctions/{id}/returns', { path: { id } });
  const isHolder = useHasRole('participant');
  const isOpen = !useHasPassed(returnsDeadline) && status === 'announced';
  const { holder } = useNames();
  const resales = useResales(auction);
  if (!isOpen && !returns.data?.length) return null;
  return (
    <Panel
      flush
      title={isHolder ? 'Your return' : 'Returns'}
      about={
        isOpen ? (
          <>
            Taken until <Time at={returnsDeadline} />
          </>
        ) : (
          status === 'final' && 'What is resold is credited in the monthly statement, before VAT.'
        )
      }
      actions={
        isHolder && isOpen && <ReturnRights id={id} returnedMw={returns.data?.[0]?.volumeMw} />
      }
    >
      <div className="capacity-grid">
        <Table
          label="Returns"
          rows={returns}
          empty={isHolder ? 'You have returned no rights' : 'No rights have been returned'}
          columns={[
            !isHolder && holder,
            { header: 'Returned', unit: 'MW', value: (row) => row.volumeMw },
            ...resales,
          ]}
        />
      </div>
    </Panel>
  );
}
