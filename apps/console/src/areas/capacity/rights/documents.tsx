import { download, useHasRole, useList } from '../../../api';
import { Download, Panel, Status, Table, Time, To, useParam } from '../../../kit';
import type { DayScope } from '../scope';
import { COLUMN, gateInWords, useNames } from '../words';

export function Documents(scope: DayScope) {
  const documents = useList('/v1/capacity/rights-documents', { query: scope });
  const isHolder = useHasRole('participant');
  const [chosen, choose] = useParam('document');
  const { holder } = useNames();
  const all = documents.data ?? [];
  const stands = (row: (typeof all)[number]) =>
    !all.some(
      (each) =>
        each.gate === row.gate &&
        each.participant === row.participant &&
        each.version > row.version,
    );
  const shown = all.find(({ id }) => String(id) === chosen) ?? all.find(stands);
  return (
    <>
      <Panel
        flush
        title="Rights documents"
        about="Each says what may be nominated at one gate. Long-term ones are issued at the transfer deadline."
      >
        <Table
          label="Rights documents"
          rows={documents}
          empty="None has been issued for this day"
          rowKey={(row) => row.id}
          onSelect={({ id }) => choose(String(id))}
          isSelected={(row) => row === shown}
          columns={[
            { header: 'Gate', value: (row) => gateInWords(row.gate) },
            !isHolder && holder,
            {
              header: 'Version',
              value: (row) => row.version,
              cell: (row) => (
                <>
                  {row.version} {!stands(row) && <Status>Replaced</Status>}
                </>
              ),
            },
            { header: 'Issued', kind: 'time', wide: true, value: (row) => row.issuedAt },
            {
              header: 'Actions',
              kind: 'actions',
              cell: ({ id }) => (
                <Download
                  compact
                  label="XML"
                  run={() =>
                    download('/v1/capacity/rights-documents/{id}.xml', { path: { id: String(id) } })
                  }
                />
              ),
            },
          ]}
        />
      </Panel>
      {shown && (
        <Panel
          flush
          title={`${gateInWords(shown.gate)} rights, version ${shown.version}`}
          about={
            <>
              To be nominated by <Time at={shown.closesAt} />
            </>
          }
        >
          <Table
            label="Rights in the document"
            rows={shown.rights}
            empty="No rights are left"
            columns={[
              COLUMN.delivery,
              COLUMN.direction,
              {
                header: 'Auction',
                wide: true,
                cell: ({ auction }) => <To to={`/capacity/auctions/${auction}`}>{auction}</To>,
              },
              { ...COLUMN.price, wide: true },
              COLUMN.volume,
            ]}
          />
        </Panel>
      )}
    </>
  );
}
