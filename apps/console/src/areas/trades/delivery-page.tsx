import { useHasRole, useList } from '../../api';
import { Filter, Page, Panel, Period, Search, Stamped, Table, UrlTabs } from '../../kit';
import { useLinks, useParam, useParticipants } from '../../kit';
import { AddNomination, MarkComplete, NominationsFile } from './send-nominations';
import { FLOWS } from './sides';

const FRESH = { refreshOn: ['nominations.'] };

function Nominations({ interconnector, search }: { interconnector?: string; search?: string }) {
  const [links, participants] = [useLinks(), useParticipants()];
  const nominations = useList('/v1/nominations', { query: { interconnector } }, FRESH);
  const isParticipant = useHasRole('participant');
  return (
    <Panel flush>
      <Table
        label="Nominations"
        rows={nominations.data?.toReversed() ?? nominations}
        search={search}
        empty="No nominations have been sent"
        columns={[
          {
            header: 'Period',
            kind: 'time',
            value: (row) => row.start,
            cell: (row) => <Period of={row} format="full" />,
          },
          !isParticipant && {
            header: 'Participant',
            value: (row) => participants.nameOf(row.participant),
          },
          { header: 'Link', value: (row) => links.nameOf(row.interconnector), wide: true },
          {
            header: 'Direction',
            value: (row) => FLOWS.find(({ value }) => value === row.direction)?.label,
            wide: true,
          },
          { header: 'Nominated', unit: 'MW', value: (row) => row.volumeMw, wide: true },
          { header: 'At the GB side', unit: 'MW', value: (row) => row.gbMw },
          { header: 'Made', kind: 'time', value: (row) => row.madeAt, wide: true },
          { header: 'Version', kind: 'number', value: (row) => row.version, wide: true },
        ]}
      />
    </Panel>
  );
}

function CompleteDays({ interconnector, search }: { interconnector?: string; search?: string }) {
  const { nameOf } = useLinks();
  const days = useList('/v1/nominations/completeness', { query: { interconnector } }, FRESH);
  return (
    <Panel flush>
      <Table
        label="Complete days"
        rows={days.data?.toSorted((a, b) => b.day.localeCompare(a.day)) ?? days}
        search={search}
        empty="No day is complete, so no delivery is known"
        columns={[
          { header: 'UK day', kind: 'date', value: (row) => row.day },
          { header: 'Link', value: (row) => nameOf(row.interconnector) },
          { header: 'Marked complete', cell: (row) => <Stamped stamp={row.marked} /> },
        ]}
      />
    </Panel>
  );
}

export default function DeliveryPage() {
  const [interconnector] = useParam('link');
  const [search] = useParam('q');
  const maySend = useHasRole('trader', 'analyst', 'owner');
  const isOwner = useHasRole('owner');
  const { choices } = useLinks();
  const shown = { interconnector, search };
  return (
    <Page
      title="Delivery"
      about="The nominations against which Scheduled Trades are assessed."
      actions={
        <>
          {!isOwner && <Filter name="link" label="Link" of={choices} />}
          <Search />
          {maySend && <AddNomination />}
          {maySend && <MarkComplete />}
        </>
      }
    >
      <UrlTabs
        tabs={[
          { value: 'nominations', label: 'Nominations', content: <Nominations {...shown} /> },
          { value: 'days', label: 'Complete days', content: <CompleteDays {...shown} /> },
          maySend && { value: 'file', label: 'Send a file', content: <NominationsFile /> },
        ]}
      />
    </Page>
  );
}
