import { Button, Group, Modal, NativeSelect, Stack, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useGet } from '../../../api';
import {
  Facts,
  Filter,
  Loaded,
  Page,
  Panel,
  readTime,
  ROLE_NAMES,
  Search,
  Table,
  Time,
  useParam,
  useParticipants,
  useZone,
  inZone,
  instantOf,
} from '../../../kit';
import { useEventKinds } from '../../account/event-choice';
import { useWording, type Entry } from './wording';

const PAGE_SIZE = 50;

function useTyped(name: string): string | undefined {
  const [typed] = useDebouncedValue(useParam(name)[0]?.trim(), 250);
  return typed === '' ? undefined : typed;
}

function useWhole(name: string) {
  const [text = '', set] = useParam(name);
  return [/^\d{1,15}$/.test(text) ? Number(text) : undefined, set] as const;
}

/** The instant at which a day of the reader's zone begins, or ends. */
function useDay(name: 'from' | 'to'): string | undefined {
  const zone = useZone();
  const { instant } = readTime(`${useParam(name)[0] ?? ''} 00:00`, zone);
  // A year is still being typed while it is small.
  if (instant === undefined || !instant.startsWith('2')) return undefined;
  return name === 'from' ? instant : instantOf(inZone(instant, zone).plus({ days: 1 }).toMillis());
}

function DayFilter({ name, label }: { name: string; label: string }) {
  const [day = '', set] = useParam(name);
  return (
    <Group gap={6} component="label" wrap="nowrap" className="about">
      {label}
      <TextInput
        size="xs"
        type="date"
        defaultValue={day}
        onChange={(event) => set(event.currentTarget.value)}
      />
    </Group>
  );
}

function TypeFilter() {
  const [type = '', set] = useParam('type');
  const { all, groups } = useEventKinds();
  const present = useGet('/v1/journal/types', {}, { refreshOn: [] }).data?.types ?? [];
  const kinds = all.filter((kind) => kind.type === type || present.includes(kind.type));
  const data = groups
    .map((group) => ({
      group,
      items: kinds
        .filter((kind) => kind.group === group)
        .map((kind) => ({ value: kind.type, label: kind.title })),
    }))
    .filter(({ items }) => items.length > 0);
  return (
    <NativeSelect
      size="xs"
      w={220}
      aria-label="Kind"
      data={[{ value: '', label: 'Every kind' }, ...data]}
      value={type}
      onChange={(event) => set(event.currentTarget.value)}
    />
  );
}

function EntryDetails({ seq }: { seq: number }) {
  const page = useGet('/v1/journal', { query: { after: seq - 1, limit: 1 } }, { refreshOn: [] });
  const { sentenceOf, factsOf, actorOf, organisationName } = useWording();
  const toldOf = (audience: string) =>
    audience === 'participants' ? 'Every participant' : organisationName(audience);
  const details = (entry: Entry) => (
    <Stack gap="md" style={{ whiteSpace: 'pre-line' }}>
      <strong>{sentenceOf(entry)}</strong>
      <Facts
        of={{
          When: <Time at={entry.at} format="exact" both />,
          Who: actorOf(entry),
          'Acting as':
            entry.actor !== null &&
            `${ROLE_NAMES[entry.actor.role]}, ${organisationName(entry.actor.organisation)}`,
          'Who was told': entry.audience.map(toldOf).join(', '),
          ...Object.fromEntries(factsOf(entry.data)),
        }}
      />
    </Stack>
  );
  return (
    <Loaded query={page}>
      {({ items: [entry] }) => (entry ? details(entry) : 'There is no such entry.')}
    </Loaded>
  );
}

export default function JournalPage() {
  const { sentenceOf, actorOf } = useWording();
  const participants = useParticipants();
  const [before, goBefore] = useWhole('before');
  const [opened, open] = useWhole('entry');
  const search = {
    text: useTyped('text'),
    actor: useTyped('actor'),
    type: useParam('type')[0],
    participant: useParam('participant')[0],
    from: useDay('from'),
    to: useDay('to'),
  };
  const query = { ...search, order: 'newest', after: before, limit: PAGE_SIZE } as const;
  const page = useGet('/v1/journal', { query }, { keepPrevious: true });
  const next = page.data?.next;
  return (
    <Page
      title="Journal"
      about="Who did what, newest first. It cannot be changed, and it shows no sealed bid."
    >
      {/* A new search starts from the newest entry. */}
      <Group gap="xs" onChange={() => goBefore(null)}>
        <Search name="text" label="Name, code or words" />
        <Search name="actor" label="Who did it" />
        <TypeFilter />
        <Filter name="participant" label="Participant" of={participants.choices} />
        <DayFilter name="from" label="From" />
        <DayFilter name="to" label="To" />
      </Group>
      <Panel flush>
        <Table<Entry>
          label="Journal"
          rows={{ data: page.data?.items, error: page.error, refetch: page.refetch }}
          rowKey={({ seq }) => seq}
          onSelect={({ seq }) => open(String(seq))}
          isSelected={({ seq }) => seq === opened}
          empty="No entry matches"
          columns={[
            { header: 'When', width: 200, cell: ({ at }) => <Time at={at} format="exact" /> },
            { header: 'What happened', wrap: true, cell: sentenceOf },
            { header: 'Who', wrap: true, width: 220, cell: actorOf },
          ]}
        />
        {(before ?? next) && (
          <div className="panel-foot">
            <Button variant="default" disabled={!before} onClick={() => goBefore(null)}>
              Newest
            </Button>
            <Button variant="default" disabled={!next} onClick={() => goBefore(String(next))}>
              Older
            </Button>
          </div>
        )}
      </Panel>
      {opened !== undefined && opened > 0 && (
        <Modal opened onClose={() => open(null)} title={`Entry ${opened}`} size="lg">
          <EntryDetails seq={opened} />
        </Modal>
      )}
    </Page>
  );
}
