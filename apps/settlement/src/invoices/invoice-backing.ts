import assert from 'node:assert/strict';
import { LessThan, type EntityManager } from 'typeorm';
import { Decimal, formatMoney, groupBy, sum, type DecimalText } from '#domain';
import { lineColumnsOf, WORKING_COLUMNS, type BackingData } from '../statements/backing-data';
import type { NewLine } from '../statements/statement.dto';
import { linesOf, StatementRecord } from '../statements/statement.entity';
import { InvoiceRecord } from './invoice.entity';

type BackingLine = NewLine & { before: DecimalText; difference: DecimalText };

function keyOf({ item, reference, trade, start, direction, stage, gate }: NewLine): string {
  return [item, reference, trade, start, direction, stage, gate].join('|');
}

/** The lines behind a document. Those of a note are the ones that changed. Differences sum to its net. */
export async function backingOf(
  manager: EntityManager,
  { number, account, position, statement, content: { currency, net } }: InvoiceRecord,
): Promise<BackingData<BackingLine>> {
  const earlier = await manager.find(InvoiceRecord, {
    where: { account, position: LessThan(position) },
    order: { position: 'DESC' },
  });
  const previous = earlier.find(({ content }) => content.currency === currency);
  const keyed = async (id: string | undefined): Promise<Map<string, NewLine>> => {
    const lines = id === undefined ? [] : await linesOf(manager, id);
    const own = lines.filter((line) => line.currency === currency);
    // Rights that change within a time unit give it several lines of one kind.
    return new Map(
      [...groupBy(own, keyOf)].flatMap(([key, same]) =>
        same.map((line, index) => [`${key}|${index}`, line] as const),
      ),
    );
  };
  const [then, now] = [await keyed(previous?.statement), await keyed(statement)];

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
  const { kind, content } = await manager.findOneByOrFail(StatementRecord, { id: statement });
  const columns = {
    ...lineColumnsOf(kind),
    'Invoiced Before': (line: BackingLine) => line.before,
    Difference: (line: BackingLine) => line.difference,
    ...WORKING_COLUMNS,
  };
  return { name: number, columns, rows, imports: content.imports };
}
