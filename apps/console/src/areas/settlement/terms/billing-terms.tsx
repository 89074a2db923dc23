import { send, useHasRole, useList, type Schema } from '../../../api';
import { Action, Panel, Status, Table, useLinks } from '../../../kit';
import { nested } from '../nested';
import { calendarFields, calendarInWords, isReplaced, keyOf } from './dated-terms';
import { priceFields, pricesInWords, useDatedFields } from './dated-terms';

function Edit({ of }: { of?: Schema<'CapacityBillingTerms'> }) {
  return (
    <Action
      wide
      primary={!of}
      compact={Boolean(of)}
      label={of ? 'Change' : 'New terms'}
      title="Capacity billing terms"
      submit="Save"
      fields={{
        ...useDatedFields(of),
        ...priceFields(of?.sources),
        ...calendarFields('calendar', of?.calendar),
      }}
      run={({ interconnector, month, ...values }) =>
        send('put', '/v1/settlement/capacity-billing-terms/{interconnector}/{validFrom}', {
          path: { interconnector, validFrom: `${month}-01` },
          body: nested(values) as Schema<'NewCapacityBillingTerms'>,
        })
      }
      done="The terms are saved"
    />
  );
}

export function BillingTerms() {
  const [links, isAdmin] = [useLinks(), useHasRole('admin')];
  const terms = useList('/v1/settlement/capacity-billing-terms');
  return (
    <Panel
      flush
      title="Capacity billing terms"
      about="The prices behind a link's day-ahead spread, and when its holders are invoiced."
      actions={isAdmin && <Edit />}
    >
      <Table
        label="Capacity billing terms"
        rows={terms}
        rowKey={keyOf}
        empty="Every link has the usual terms"
        columns={[
          { header: 'Interconnector', value: (row) => links.nameOf(row.interconnector) },
          { header: 'From', kind: 'date', value: (row) => row.validFrom },
          { header: 'Prices', wrap: true, cell: (row) => pricesInWords(row.sources) },
          { header: 'Due dates', wrap: true, cell: (row) => calendarInWords(row.calendar) },
          { header: 'Saved', kind: 'time', value: (row) => row.saved.at },
          {
            header: 'Actions',
            kind: 'actions',
            cell: (row) =>
              isReplaced(row, terms.data ?? []) ? (
                <Status>Replaced</Status>
              ) : (
                isAdmin && <Edit of={row} />
              ),
          },
        ]}
      />
    </Panel>
  );
}
