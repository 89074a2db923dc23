import fc from 'fast-check';
import { encode } from 'iconv-lite';
import { DateTime } from 'luxon';
import writeWorkbook from 'write-excel-file/node';
import { HALF_HOUR_MS, instantOf, UK_ZONE } from '#domain';
import { readFile, type LotRow } from './reading';

const HEADER = [
  'Lot Number',
  'Trade Direction',
  'Volume (MW)',
  'Unit',
  'Start Time',
  'End Time',
  'Default Price (£/MWh)',
  'Bid Deadline',
  'Notes',
];
const SPELLINGS: Record<string, string> = { BN: 'BritNed', NEMO: 'Nemo Link', IFA2: 'ifa 2' };
const CLOCK_CHANGES = [Date.UTC(2027, 2, 28, 1), Date.UTC(2027, 9, 31, 1)];

const startMs = fc.oneof(
  fc.integer({ min: 0, max: 17_000 }).map((n) => Date.UTC(2027, 0, 1) + n * HALF_HOUR_MS),
  fc
    .tuple(fc.constantFrom(...CLOCK_CHANGES), fc.integer({ min: -6, max: 6 }))
    .map(([change, n]) => change + n * HALF_HOUR_MS),
);

const lots = fc
  .array(
    fc.record({
      direction: fc.constantFrom('buy', 'sell'),
      volumeMw: fc.integer({ min: 0, max: 4950 }),
      interconnectors: fc.shuffledSubarray(Object.keys(SPELLINGS), { minLength: 1 }),
      ms: startMs,
      defaultPrice: fc.stringMatching(/^-?[1-9]\d{0,3}\.\d\d$/),
    }),
    { minLength: 1, maxLength: 4 },
  )
  .map((drawn) =>
    drawn.map(({ ms, ...lot }, index): LotRow => ({
      ...lot,
      number: index + 1,
      start: instantOf(ms),
      end: instantOf(ms + 2 * HALF_HOUR_MS),
      bidDeadline: instantOf(ms - 5_125_000),
    })),
  );

const ways = fc.record({
  order: fc.shuffledSubarray([...HEADER.keys()], { minLength: HEADER.length }),
  heading: fc.constantFrom(
    (name: string) => name,
    (name: string) => ` ${name.toUpperCase()} `,
    (name: string) => name.toLowerCase().replaceAll(' ', '_'),
  ),
  above: fc.constantFrom<string[][]>([], [['Lots; draft, "evening"'], []]),
  marks: fc.constantFrom(['.', ''], ['.', ','], [',', '.'], [',', '\u00A0']),
  currency: fc.constantFrom('', '£', 'GBP '),
  time: fc.constantFrom('dd/MM/yyyy HH:mm:ss', 'd MMM yy h:mm:ss a', "yyyy-MM-dd'T'HH:mm:ssZZ"),
  delimiter: fc.constantFrom(',', ';', '\t'),
  declaresDelimiter: fc.boolean(),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
  encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'windows-1252', 'xlsx'),
  addBOM: fc.boolean(),
});
type Way = typeof ways extends fc.Arbitrary<infer Value> ? Value : never;

function cellsOf(lot: LotRow, way: Way) {
  const isWorkbook = way.encoding === 'xlsx';
  const number = (plain: string, sign = '') => {
    const [whole = '', fraction] = plain.split('.');
    const grouped = whole.replace(/\B(?=\d{3}$)/, way.marks[1]);
    return isWorkbook ? Number(plain) : sign + grouped + (fraction ? way.marks[0] + fraction : '');
  };
  const time = (instant: string) => {
    const local = DateTime.fromISO(instant, { zone: UK_ZONE, locale: 'en-GB' });
    if (local.getPossibleOffsets().length > 1) {
      return local.toFormat(`dd/MM/yyyy HH:mm:ss '${local.isInDST ? 'BST' : 'GMT'}'`);
    }
    const clock = local.setZone('utc', { keepLocalTime: true }).toJSDate();
    return isWorkbook ? { value: clock, format: 'dd/mm/yyyy hh:mm' } : local.toFormat(way.time);
  };
  return [
    String(lot.number),
    lot.direction.toUpperCase(),
    number(String(lot.volumeMw)),
    lot.interconnectors.map((code) => SPELLINGS[code]).join(', '),
    time(lot.start),
    time(lot.end),
    number(lot.defaultPrice, way.currency),
    time(lot.bidDeadline),
    'a "note", with; marks',
  ];
}

async function save(rows: LotRow[], way: Way): Promise<Buffer> {
  const table = [HEADER.map(way.heading), ...rows.map((lot) => cellsOf(lot, way))];
  const sheet = [...way.above, ...table.map((cells) => way.order.map((index) => cells[index]))];
  if (way.encoding === 'xlsx') return writeWorkbook(sheet).toBuffer();
  const quote = (cell: string) =>
    cell.includes(way.delimiter) || cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell;
  const lines = sheet.map((cells) => cells.map(String).map(quote).join(way.delimiter));
  if (way.declaresDelimiter) lines.unshift(`sep=${way.delimiter}`);
  return encode(lines.join(way.lineEnd), way.encoding, { addBOM: way.addBOM });
}

describe('readFile', () => {
  it('reads the same lots however they were saved', async () => {
    const property = fc.asyncProperty(lots, ways, async (rows, way) => {
      expect(await readFile(await save(rows, way))).toEqual({ kind: 'lots', rows, warnings: [] });
    });
    await fc.assert(property, { seed: 611, numRuns: 200 });
  });

  it.each([
    ['prose', 'Dear desk, here are the lots.'],
    ['a table that shares half the headings', 'Volume (MW),Unit,Start Time,End Time\n1,EL,,'],
  ])('tells %s which columns it expects', async (_name, text) => {
    await expect(readFile(Buffer.from(text))).rejects.toThrow(/has no header.*Lot Number/);
  });

  describe('in a workbook of several sheets', () => {
    const times = ['14/01/2027 17:00', '14/01/2027 18:00'];
    const filled = [HEADER, [1, 'Buy', 600, 'EL', ...times, 1.125, '14/01/2027 14:35']];
    const workbookOf = (...sheets: (string | number)[][][]) =>
      writeWorkbook(sheets.map((data, index) => ({ data, sheet: `Tab ${index + 1}` }))).toBuffer();

    it('finds the one that is filled in', async () => {
      const { rows } = await readFile(await workbookOf([['Instructions']], [HEADER], filled));
      expect(rows).toMatchObject([{ start: '2027-01-14T17:00:00Z', defaultPrice: '1.125' }]);
    });

    it('refuses to choose between two', async () => {
      await expect(readFile(await workbookOf(filled, filled))).rejects.toThrow(
        /more than one table.*"Tab 1".*"Tab 2"/,
      );
    });
  });
});
