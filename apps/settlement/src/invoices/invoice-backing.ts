import type { StreamableFile } from '@nestjs/common';
import { LessThan, type EntityManager } from 'typeorm';
import { download } from '#platform';
import { BACKGROUND, isLittle } from '../in-background';
import type { BackingType } from '../statements/backing-data';
import { loadBacking } from '../statements/statement-exports';
import { writeInvoiceBacking } from './invoice-backing-file';
import { InvoiceRecord } from './invoice.entity';

export async function invoiceBackingFile(
  manager: EntityManager,
  { number, account, position, statement, content: { currency, net } }: InvoiceRecord,
  type: BackingType,
): Promise<StreamableFile> {
  const earlier = await manager.find(InvoiceRecord, {
    where: { account, position: LessThan(position) },
    order: { position: 'DESC' },
  });
  const previous = earlier.find(({ content }) => content.currency === currency);
  const now = await loadBacking(manager, statement);
  const then = previous && (await loadBacking(manager, previous.statement));
  const isLight = isLittle(now.lines, then?.lines ?? '');
  const content = await BACKGROUND.run(writeInvoiceBacking, [type, { currency, net }, now, then], {
    isLight,
    mayGrow: true,
  });
  return download(`${number}.${type}`, type, content);
}
