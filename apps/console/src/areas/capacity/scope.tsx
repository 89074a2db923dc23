import { ActionIcon, Button, Group, NativeSelect, TextInput } from '@mantine/core';
import { useSessionStorage } from '@mantine/hooks';
import { IconChevronLeft, IconChevronRight } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { get, useHasRole, useMe, useNow, useRead } from '../../api';
import {
  Filter,
  Loading,
  optionsOf,
  useLinks,
  useParam,
  useParticipants,
  type Choices,
} from '../../kit';
import { dayOf, isDay, plusDays } from './days';

/** The link on which something last happened for the reader. */
async function readUsualLink(): Promise<string | null> {
  const query = { limit: 1 };
  const [moved] = (await get('/v1/capacity/ledger', { query })).items;
  const latest = moved ?? (await get('/v1/capacity/auctions', { query })).items[0];
  return latest?.interconnector ?? null;
}

/** The link that a page is about. It carries over from one page to the next. */
export function useLink() {
  const me = useMe();
  const { choices } = useLinks();
  const [named, setNamed] = useParam('link');
  const [last, setLast] = useSessionStorage({
    key: `tieline-link:${me.id}`,
    defaultValue: '',
    getInitialValueInEffect: false,
  });
  const given = me.interconnector ?? named ?? (last || undefined);
  const usual = useRead(['usual link', me.id], readUsualLink, { fixed: true, enabled: !given });
  const link = given ?? (usual.isPending ? undefined : (usual.data ?? choices[0]?.value));
  const choose = (code: string) => {
    setLast(code);
    setNamed(code);
  };
  return { link, choose, choices: me.interconnector ? [] : choices };
}

export function OnLink({ children }: { children: (link: string) => ReactNode }) {
  const { link } = useLink();
  return link ? (
    <div key={link} className="stack">
      {children(link)}
    </div>
  ) : (
    <Loading />
  );
}

export function Choice<Value extends string>(props: {
  label: string;
  of: Choices<Value>;
  value: Value;
  onChange: (value: Value) => void;
}) {
  return (
    <NativeSelect
      size="xs"
      aria-label={props.label}
      data={optionsOf(props.of)}
      value={props.value}
      onChange={(event) => props.onChange(event.currentTarget.value as Value)}
    />
  );
}

export function LinkChoice() {
  const { link, choose, choices } = useLink();
  return (
    link &&
    choices.length > 0 && <Choice label="Link" of={choices} value={link} onChange={choose} />
  );
}

/** Staff choose among all holders. An owner has no list of them, and chooses from a table. */
export function HolderFilter() {
  const { choices } = useParticipants();
  const [holder, setHolder] = useParam('holder');
  const isOwner = useHasRole('owner');
  if (choices.length > 0) return <Filter name="holder" label="Holder" of={choices} />;
  return (
    isOwner &&
    holder && (
      <Button variant="default" onClick={() => setHolder(null)}>
        Show every holder
      </Button>
    )
  );
}

export const useToday = () => dayOf(useNow(60_000));

/** The CET day in the address, or else so many days from today. */
export function useDay(daysAhead = 0) {
  const [given, set] = useParam('day');
  const today = useToday();
  return [given && isDay(given) ? given : plusDays(today, daysAhead), set] as const;
}

export function Stepper(props: {
  what: string;
  onStep: (by: number) => void;
  children: ReactNode;
}) {
  const arrow = (by: number, word: string, icon: ReactNode) => (
    <ActionIcon
      variant="default"
      size={30}
      aria-label={`${word} ${props.what}`}
      onClick={() => props.onStep(by)}
    >
      {icon}
    </ActionIcon>
  );
  return (
    <Group gap={4} wrap="nowrap">
      {arrow(-1, 'Previous', <IconChevronLeft size={14} />)}
      {props.children}
      {arrow(1, 'Next', <IconChevronRight size={14} />)}
    </Group>
  );
}

export function DayChoice({ daysAhead }: { daysAhead?: number }) {
  const [day, setDay] = useDay(daysAhead);
  // A date that is half typed is no day yet.
  const [typed, setTyped] = useState<string>();
  return (
    <Stepper what="day" onStep={(by) => setDay(plusDays(day, by))}>
      <TextInput
        size="xs"
        type="date"
        aria-label="Day of delivery"
        value={typed ?? day}
        onBlur={() => setTyped(undefined)}
        onChange={({ currentTarget: { value } }) => {
          setTyped(value);
          if (isDay(value)) setDay(value);
        }}
      />
    </Stepper>
  );
}

/** A link's day, for one holder or for all that the reader may see. It is a query as it stands. */
export interface DayScope {
  interconnector: string;
  day: string;
  participant?: string;
}
