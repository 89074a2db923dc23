import { STAFF, useHasRole, useList } from '../../../api';
import { formatDate, Loaded, Panel, Search, Status, To, useParam } from '../../../kit';
import { addressOf } from '../addresses';
import { intervalOfDay, lastMonth, useMonth } from '../months';
import { DatePicker, Picker, useDate } from '../pickers';
import { Records, rowsOf } from '../records';
import { choicesOf, TEMPLATE_KINDS } from '../words';

const KINDS = choicesOf({ ...TEMPLATE_KINDS, 'outage-messages': 'Outage messages (REMIT)' });

export function Values() {
  const isStaff = useHasRole(...STAFF);
  const month = useMonth() ?? lastMonth();
  const day = useDate('day') ?? `${month}-01`;
  const [kind = 'ntc-limits'] = useParam(
    'kind',
    KINDS.map(({ value }) => value),
  );
  const [subject] = useParam('subject');
  // Messages are stored outside time, since a revision can move their outages.
  const interval = intervalOfDay(kind === 'outage-messages' ? '1970-01-01' : day);
  const values = useList(
    '/v1/settlement/market-data/{kind}',
    { path: { kind }, query: { ...interval, subject: subject?.trim().toUpperCase() || undefined } },
    { refreshOn: ['import.'] },
  );
  return (
    <Panel
      flush
      title="Stored values"
      about="Every version of each, unless its import is withdrawn."
      actions={
        <>
          <Search name="subject" label="Link or zone code" />
          <Picker name="kind" label="Kind" value={kind} of={KINDS} />
          {kind !== 'outage-messages' && <DatePicker name="day" label="Day" value={day} />}
        </>
      }
    >
      <Loaded query={values}>
        {(all) => (
          <Records
            label="Stored values"
            rows={all.flatMap((each) => rowsOf(each.value).map((fields) => ({ ...each, fields })))}
            empty={`None is stored for ${formatDate(day)}`}
            maxHeight="70vh"
            before={[
              {
                header: 'From',
                cell: ({ import: id }) =>
                  isStaff ? <To to={addressOf.import(id)}>Import {id}</To> : `Import ${id}`,
              },
              {
                header: 'Standing',
                cell: ({ standing }) =>
                  standing ? <Status tone="good">Stands</Status> : <Status>Replaced</Status>,
              },
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}
