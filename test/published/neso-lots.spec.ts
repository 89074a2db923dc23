import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import writeWorkbook from 'write-excel-file/node';
import { readFile } from '#formats';
import { describePublished } from '../harness/published';

const PORTAL_TIME = /^(\d{4})-(\d\d)-(\d\d)T(\d\d:\d\d):\d\d$/;

describePublished("NESO's auctions", 'neso/auctions_2024-11_to_2025-03.csv', (path) => {
  it('gives 834 lots in 237 auctions, 16 of them for 0 MW', async () => {
    const { kind, rows, warnings } = await readFile(readFileSync(path));
    expect({ kind, warnings }).toEqual({ kind: 'lots', warnings: [] });
    expect(rows).toHaveLength(834);
    expect(new Set(rows.map((lot) => lot.auction)).size).toBe(237);
    expect(rows.filter((lot) => lot.volumeMw === 0)).toHaveLength(16);
  });

  it('agrees with a naive reading of every row', async () => {
    const records = parse<Record<string, string>>(readFileSync(path), { columns: true });
    expect((await readFile(readFileSync(path))).rows).toEqual(
      records.map((record) => ({
        auction: record['Auction ID'],
        number: Number(record['Auction Lot ID']?.split('-').at(-1)),
        direction: record['Buy Sell']?.toLowerCase(),
        volumeMw: Number(record['Volume Required']),
        interconnectors: record['Qualified IC']?.split('/'),
        start: `${record['Start Time']}Z`,
        end: `${record['End Time']}Z`,
        defaultPrice: `${record['Default Price']}.00`,
        bidDeadline: `${record['Bid Deadline']}Z`,
      })),
    );
  });

  it('reads the same once Excel has saved it day first, or as a workbook', async () => {
    const original = await readFile(readFileSync(path));
    const table = parse(readFileSync(path));
    const dayFirst = table.map((cells) =>
      cells.map((cell) => cell.replace(PORTAL_TIME, '$3/$2/$1 $4')).join('\t'),
    );
    expect(await readFile(Buffer.from(dayFirst.join('\r\n')))).toEqual(original);

    const sheet = table.map((cells) =>
      cells.map((cell) => {
        if (PORTAL_TIME.test(cell)) return { value: new Date(`${cell}Z`), format: 'dd/mm/yyyy' };
        return /^-?[\d.]+$/.test(cell) ? Number(cell) : cell;
      }),
    );
    expect(await readFile(await writeWorkbook(sheet).toBuffer())).toEqual(original);
  });
});

describePublished("NESO's portal layout", 'neso/auctions_portal_layout.csv', (path) => {
  it('leaves out the row that ends before it starts, and names it', async () => {
    const { rows, warnings } = await readFile(readFileSync(path));
    expect(rows).toHaveLength(4);
    expect(warnings).toEqual([expect.stringMatching(/row 5, .*End Time.*later than the start/)]);
  });
});
