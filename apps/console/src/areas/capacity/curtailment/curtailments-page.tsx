import { useNavigate } from 'react-router';
import { useHasRole, useList } from '../../../api';
import {
  Action,
  Countdown,
  Empty,
  field,
  Page,
  Panel,
  Status,
  Table,
  UrlTabs,
  wordsOf,
} from '../../../kit';
import { useCorridorFields } from '../fields';
import { useLatest } from '../latest';
import { OnLink, useLink } from '../scope';
import { COLUMN, useNames } from '../words';
import { Capability } from './capability';
import { previewOf } from './preview-address';

function PreviewAnother() {
  const navigate = useNavigate();
  const { interconnector } = useCorridorFields({ interconnector: useLink().link });
  return (
    <Action
      label="Preview another period"
      submit="Preview"
      fields={{
        interconnector: { ...interconnector, half: false },
        start: field.instant('Start', { half: true }),
        end: field.instant('End', { half: true }),
      }}
      run={(values) => Promise.resolve(previewOf(values))}
      onDone={(address) => navigate(address)}
    />
  );
}

function Shortages() {
  const shortages = useList('/v1/capacity/shortages');
  return (
    <Panel
      flush
      title="Shortages"
      about="Where rights and nominations exceed the capability, from 35 days ago. Choose one to preview its curtailment."
      actions={<PreviewAnother />}
    >
      <Table
        label="Shortages"
        rows={shortages}
        to={previewOf}
        empty={
          <Empty title="No link is short">
            A change of capability that leaves one short will show here.
          </Empty>
        }
        columns={[
          useNames().corridor,
          COLUMN.delivery,
          { header: 'Capability', unit: 'MW', value: (row) => row.capabilityMw },
          { header: 'Short by', unit: 'MW', value: (row) => row.shortageMw },
          {
            header: 'Starts in',
            kind: 'number',
            cell: ({ start }) => (
              <Countdown to={start} passed={<Status tone="bad">Begun</Status>} />
            ),
          },
        ]}
      />
    </Panel>
  );
}

function Curtailments() {
  const { rows, more } = useLatest('/v1/capacity/curtailments', {});
  const { linkOf } = useNames();
  return (
    <Panel flush title="Curtailments">
      <Table
        label="Curtailments"
        rows={rows}
        to={({ id }) => `/capacity/curtailments/${id}`}
        empty="No rights have been curtailed"
        columns={[
          { header: 'Link', value: (row) => linkOf(row.interconnector) },
          {
            ...COLUMN.delivery,
            cell: (row) => <span className="change">{COLUMN.delivery.cell(row)}</span>,
          },
          {
            header: 'Reason',
            wide: true,
            value: ({ periods }) =>
              [...new Set(periods.map(({ reason }) => wordsOf(reason)))].join(', '),
          },
          { header: 'Note', wide: true, wrap: true, value: (row) => row.note },
          {
            header: useHasRole('participant') ? 'You lost' : 'Cut',
            unit: 'MWh',
            value: (row) => row.cutMwh,
          },
          { header: 'Confirmed', kind: 'time', wide: true, value: (row) => row.confirmed.at },
        ]}
      />
      {more}
    </Panel>
  );
}

export default function CurtailmentsPage() {
  const isHolder = useHasRole('participant');
  return (
    <Page title="Curtailment">
      <UrlTabs
        tabs={[
          {
            value: 'curtailments',
            label: 'Curtailments',
            content: (
              <>
                {!isHolder && <Shortages />}
                <Curtailments />
              </>
            ),
          },
          {
            value: 'capability',
            label: 'Capability',
            content: <OnLink>{(link) => <Capability link={link} />}</OnLink>,
          },
        ]}
      />
    </Page>
  );
}
