import assert from 'node:assert/strict';
import { Decimal, formatMoney, groupBy, sum, type Currency, type DecimalText } from '#domain';
import { parsed } from '../json-text';
import { lineColumnsOf, WORKING_COLUMNS, writeBacking } from '../statements/backing-data';
import type { Backing, BackingType } from '../statements/backing-data';
import type { NewLine } from '../statements/statement.dto';

type BackingLine = NewLine & { before: DecimalText; difference: DecimalText };

function keyOf({ item, reference, trade, start, direction, stage, gate }: NewLine): string {
  return [item, reference, trade, start, direction, stage, gate].join('|');
}

function keyed(backing: Backing | undefined, currency: Currency): Map<string, NewLine> {
  const lines = backing ? parsed(backing.lines) : [];
  const own = lines.filter((line) => line.currency === currency);
  // Rights that change within a time unit give it several lines of one kind.
  return new Map(
    [...groupBy(own, keyOf)].flatMap(([key, same]) =>
      same.map((line, index) => [`${key}|${index}`, line] as const),
    ),
  );
}

/** The lines behind a document. Those of a note are the ones that changed. Differences sum to its net. */
export function writeInvoiceBacking(
  type: BackingType,
  { currency, net }: { currency: Currency; net: DecimalText },
  current: Backing,
  previous: Backing | undefined,
): Promise<Buffer> {
  const [then, now] = [keyed(previous, currency), keyed(current, currency)];
  const rows = [...new Map([...then, ...now])].flatMap(([key, found]) => {
    const gone = { ...found, working: undefined, sources: undefined, amount: '0.00' };
    const line = now.has(key) ? found : gone;
    const before = then.get(key)?.amount ?? '0.00';
    assert(line.amount !== null, 'A blocked line was invoiced');
    const difference = new Decimal(line.amount).minus(before);
    return previous && difference.isZero()
      ? []
      : { ...line, before, difference: formatMoney(difference) };
  });
  assert(sum(rows.map(({ difference }) => difference)).eq(net), 'The lines do not sum to the net');
  const columns = {
    ...lineColumnsOf(current.kind),
    'Invoiced Before': (line: BackingLine) => line.before,
    Difference: (line: BackingLine) => line.difference,
    ...WORKING_COLUMNS,
  };
  return writeBacking(type, columns, rows, current.imports);
}
