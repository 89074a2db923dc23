import { Group, Input, TextInput } from '@mantine/core';
import type { Schema } from '../../api';
import { Unreadable, type Field } from '../../kit';
import { nameOf, titleOf } from './field-labels';

type Deadline = Schema<'CetDeadline'>;

/** A time on the Continent's clocks, so many days before delivery. Blank, it reads as undefined. */
export function optionalDeadline(
  label: string,
  initial?: Deadline,
  hint?: string,
): Field<Deadline | undefined> {
  return {
    label: nameOf(label),
    initial: () => [initial?.time ?? '', String(initial?.daysBefore ?? '')],
    read: (held) => {
      const [time = '', days = ''] = (held as string[]).map((text) => text.trim());
      if (!time && !days) return undefined;
      if (!/^\d\d?:\d\d$/.test(time)) throw new Unreadable('needs a time, such as 09:00');
      if (!/^\d+$/.test(days)) throw new Unreadable('needs a whole number of days');
      return { time: time.padStart(5, '0'), daysBefore: Number(days) };
    },
    input: ({ held, set, error }) => {
      const part = (index: number, name: string, unit: string, placeholder?: string) => (
        <TextInput
          aria-label={`${label}, ${name}`}
          autoComplete="off"
          placeholder={placeholder}
          error={Boolean(error)}
          value={(held as string[])[index]}
          onChange={(event) => set((held as string[]).with(index, event.currentTarget.value))}
          rightSection={<span className="unit">{unit}</span>}
          rightSectionWidth={18 + 6 * unit.length}
          rightSectionPointerEvents="none"
        />
      );
      return (
        <Input.Wrapper label={titleOf(label)} labelElement="div" description={hint} error={error}>
          <Group grow gap={12} my={2}>
            {part(0, 'time', 'CET', 'hh:mm')}
            {part(1, 'days before', 'days before')}
          </Group>
        </Input.Wrapper>
      );
    },
  };
}

export function deadline(label: string, initial?: Deadline): Field<Deadline> {
  const optional = optionalDeadline(label, initial);
  return {
    ...optional,
    read: (held, zone) => {
      const read = optional.read(held, zone);
      if (!read) throw new Unreadable('is needed');
      return read;
    },
  };
}
