import { ActionIcon, Group, NativeSelect } from '@mantine/core';
import { IconChevronLeft, IconChevronRight } from '@tabler/icons-react';
import { DateTime, type DurationLike } from 'luxon';
import { serverNowMs } from '../../api';
import { dateOf, formatMonth, instantOf, useParam, ZONES, type Interval } from '../../kit';

const onCalendar = (date: string) => DateTime.fromISO(date, { zone: 'utc' });

export const today = () => dateOf(serverNowMs(), 'UK');
export const thisMonth = () => today().slice(0, 7);
export const lastMonth = () => plusMonths(thisMonth(), -1);
export const isMonth = (text: string) => /^\d{4}-(0[1-9]|1[0-2])$/.test(text);
export const isDate = (text: string) => /^\d{4}-\d\d-\d\d$/.test(text) && onCalendar(text).isValid;

const plusMonths = (month: string, months: number) =>
  onCalendar(month).plus({ months }).toFormat('yyyy-MM');

export const plusDays = (date: string, days: number) =>
  onCalendar(date).plus({ days }).toFormat('yyyy-MM-dd');

export function daysOf(month: string): string[] {
  const length = onCalendar(month).daysInMonth ?? 0;
  return Array.from({ length }, (_, index) => plusDays(`${month}-01`, index));
}

function ukInterval(first: string, length: DurationLike): Interval {
  const start = DateTime.fromISO(first, { zone: ZONES.UK });
  return { start: instantOf(start.toMillis()), end: instantOf(start.plus(length).toMillis()) };
}

export const intervalOfDay = (date: string) => ukInterval(date, { days: 1 });
export const intervalOfMonth = (month: string) => ukInterval(month, { months: 1 });

/** The month in the page's address. */
export function useMonth(): string | undefined {
  const [month] = useParam('month');
  return month && isMonth(month) ? month : undefined;
}

const MONTHS_LISTED = 36;

export function MonthPicker({ month }: { month: string }) {
  const [, set] = useParam('month');
  const recent = Array.from({ length: MONTHS_LISTED }, (_, back) => plusMonths(thisMonth(), -back));
  const months = [...new Set([month, ...recent])].sort().reverse();
  const step = (label: string, by: number, Icon: typeof IconChevronLeft) => (
    <ActionIcon
      variant="default"
      size={30}
      aria-label={label}
      onClick={() => set(plusMonths(month, by))}
    >
      <Icon size={14} aria-hidden />
    </ActionIcon>
  );
  return (
    <Group gap={4} wrap="nowrap">
      {step('The month before', -1, IconChevronLeft)}
      <NativeSelect
        size="xs"
        aria-label="Month"
        value={month}
        data={months.map((value) => ({ value, label: formatMonth(value) }))}
        onChange={(event) => set(event.currentTarget.value)}
      />
      {step('The month after', 1, IconChevronRight)}
    </Group>
  );
}
