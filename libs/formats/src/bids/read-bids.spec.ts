import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { encode } from 'iconv-lite';
import writeXlsx from 'write-excel-file/node';
import { readFile } from '../read-file';
import { bidsOf, gridsOfText, holdsNoBidTable, isUnfilledTemplate, participantFaults } from '.';
import { readBidGrids, readBids, restateFaults, textCell, writeBidTemplate } from '.';

const CSV = readFileSync(join(__dirname, '../../../../test/files/bids.csv'), 'utf8');
const [HEADER, ...LINES] = CSV.trim().split(/\r?\n/);
const CELLS = [HEADER, ...LINES].map((line) => line.split(','));
const SENDER = { code: 'NORTH-1', name: 'Northlight Energy' };

// July's UK times are an hour ahead of UTC, and 75.9 MW is rounded down.
const FOUR_BIDS = [
  ['offer', 150, ['IFA1'], '14T16', '14T17', '121.50'],
  ['offer', 1200, ['NEMO', 'BN'], '14T16', '14T17', '1250.75'],
  ['offer', 75, ['EL'], '14T17', '14T18', '118.00'],
  ['bid', 200, ['VKL'], '15T01', '15T02', '-12.25'],
].map(([type, volumeMw, interconnectors, start, end, price]) => ({
  type,
  volumeMw,
  interconnectors,
  start: `2027-07-${start}:00:00Z`,
  end: `2027-07-${end}:00:00Z`,
  price,
}));

const read = (content) => readBids(Buffer.from(content), { sender: SENDER });
const errorOf = (content) =>
  read(content).then(
    () => undefined,
    (error) => error,
  );
const faultsOf = async (content) =>
  (await errorOf(content))?.faults.map(({ path, code }) => `${path.replace(/ \(.*/, '')} ${code}`);
const lines = (...all) => all.flat().join('\n');

function typed(text: string) {
  const [, day, month, year, time] = /^(\d\d)\/(\d\d)\/(\d{4}) (.*)/.exec(text) ?? [];
  if (time) return { value: new Date(`${year}-${month}-${day}T${time}Z`), format: 'm/d/yy h:mm' };
  return { value: /^-?[\d.]+$/.test(text) ? Number(text) : text };
}

async function workbook(change = (xml: string) => xml, sheets = [CELLS]) {
  const data = sheets.map((rows, n) => ({ sheet: `S${n}`, data: rows.map((r) => r.map(typed)) }));
  const parts = unzipSync(await writeXlsx(data).toBuffer());
  const name = 'xl/worksheets/sheet1.xml';
  return zipSync({ ...parts, [name]: strToU8(change(strFromU8(parts[name]))) });
}

describe('a file of bids', () => {
  it('is recognised among all other kinds', async () => {
    expect(await readFile(Buffer.from(CSV))).toEqual({
      kind: 'bids',
      rows: FOUR_BIDS.map((bid) => ({ participant: 'Northlight Energy', ...bid })),
      warnings: ['Rounded down to whole MW: row 4, from 75.9 to 75 MW'],
    });
  });

  it('gives the same bids however it is saved', async () => {
    const saving = fc.record({
      order: fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6], { minLength: 7 }),
      delimiter: fc.constantFrom(',', ';', '\t'),
      mark: fc.constantFrom('.', ','),
      date: fc.constantFrom('$1/07/2027', '2027-07-$1', '$1.7.27', '$1-Jul-27', '$1 July 2027'),
      letters: fc.constantFrom('toString', 'toUpperCase', 'toLowerCase'),
      above: fc.constantFrom([], ['Bids for Wednesday', '']),
      below: fc.constantFrom([], ['', 'Kind regards']),
      end: fc.constantFrom('\n', '\r\n', '\r'),
      encoding: fc.constantFrom('utf8', 'utf16', 'utf16-be', 'windows-1252', 'cp850'),
    });
    const property = fc.asyncProperty(saving, async (way) => {
      const spelt = (text) =>
        text.replace(/(\d)\.(\d)/, `$1${way.mark}$2`).replace(/^(\d\d)\/07\/2027/, way.date);
      const quoted = (text) => (text.includes(way.delimiter) ? `"${text}"` : text);
      const rows = CELLS.map((row) =>
        way.order.map((n) => quoted(spelt(row[n]))).join(way.delimiter),
      );
      const text = [...way.above, ...rows, ...way.below].join(way.end)[way.letters]();
      expect(bidsOf((await read(encode(text, way.encoding))).rows)).toEqual(FOUR_BIDS);
    });
    await fc.assert(property, { seed: 619, numRuns: 100 });
  });

  it("is read from a workbook's own dates and numbers, and from a grid", async () => {
    expect(bidsOf((await read(await workbook())).rows)).toEqual(FOUR_BIDS);
    const grid = { rows: CELLS.map((row) => row.map(textCell)) };
    expect(bidsOf(readBidGrids([grid]).rows)).toEqual(FOUR_BIDS);
  });

  it.each([
    ['a bid sorted above the header', lines(LINES[0], HEADER, LINES[1]), ['row 1 stray-bid']],
    [
      'a row with another separator',
      lines(HEADER, LINES[0], LINES[1].replaceAll(',', ';')),
      ['row 3 stray-bid'],
    ],
    [
      'a row with only spaces',
      lines(HEADER, LINES[0], LINES[1].replaceAll(',', ' ')),
      ['row 3 stray-bid'],
    ],
    ['a volume with no price', CSV.replace('121.50', ''), ['row 2, column G missing-value']],
    ['a price with no volume', CSV.replace(',150,', ',,'), ['row 2, column C missing-value']],
    ['a volume under 1 MW', CSV.replace(',150,', ',0.9,'), ['row 2, column C too-low']],
    ['1.200 MW', CSV.replace('1200', '1.200'), ['row 3, column C ambiguous-number']],
    ['a tenth of a penny', CSV.replace('121.50', '121.505'), ['row 2, column G not-a-price']],
    ['"Sell"', CSV.replace('Offer', 'Sell'), ['row 2, column B unknown-word']],
    ['a split price', CSV.replace('1250.75', '1,250.75'), ['row 3 too-many-cells']],
    [
      'a price split into the notes',
      lines(`${HEADER},Notes`, LINES[1].replace('1250', '1,250')),
      ['row 2, column H ambiguous-number'],
    ],
    [
      'pence split into a spare column',
      lines(`${HEADER},Ref`, LINES[0].replace('.', ','), LINES[1]),
      ['row 2, column H ambiguous-number'],
    ],
    [
      'a zone in an extra column',
      lines(`${HEADER},Zone`, `${LINES[0]},UTC`),
      ['row 2, column H ambiguous-time'],
    ],
    [
      'euros in an extra column',
      lines(`${HEADER},In`, `${LINES[0]},EUR/MWh`),
      ['row 2, column H wrong-unit'],
    ],
    [
      'a zone in a footnote',
      lines(HEADER, LINES[0], 'All times are UTC'),
      ['row 2, column E ambiguous-time', 'row 2, column F ambiguous-time'],
    ],
    [
      'euros in a footnote',
      lines(HEADER.replace(' (£/MWh)', ''), LINES[0], 'Prices in EUR'),
      ['row 2, column G wrong-unit'],
    ],
    [
      'a month-first date',
      CSV.replace('15/07/2027 02', '07/15/2027 02'),
      ['row 5, column E month-first-date'],
    ],
    [
      'another participant',
      CSV.replace('Northlight', 'Southlight'),
      ['row 2, column A wrong-participant'],
    ],
    [
      'a code that differs by a hyphen',
      CSV.replace('Northlight Energy', 'NORT-H1'),
      ['row 2, column A wrong-participant'],
    ],
    ['no price column', CSV.replace('Price', 'Cost'), ['row 1 missing-column']],
  ])('is refused for %s', async (_, content, faults) => {
    expect(await faultsOf(content)).toEqual(faults);
  });

  it('honours a Time Zone column, and passes over a reference beside the price', async () => {
    const { rows } = await read(
      lines(`${HEADER},Ref,Time Zone`, `${LINES[2].replace('.00', '')},12,UTC`),
    );
    expect(rows).toMatchObject([{ start: '2027-07-14T18:00:00Z', price: '118.00' }]);
  });

  it('does not take formulas without values for an unfilled row', async () => {
    const unsaved = (xml) =>
      xml.replace(/(<c r="[CG]2"[^>]*>)<v>[^<]*<\/v>/g, '$1<f>1+1</f><v></v>');
    expect(await faultsOf(await workbook(unsaved))).toEqual([
      'sheet "S0", row 2, column C not-a-number',
      'sheet "S0", row 2, column G not-a-number',
    ]);
    const blank = (xml) =>
      xml.replace(/<c r="([CG]2)".*?<\/c>/g, '<c r="$1" t="str"><f>""</f><v></v></c>');
    expect(bidsOf((await read(await workbook(blank))).rows)).toEqual(FOUR_BIDS.slice(1));
  });

  it('refuses bids that go on in another sheet', async () => {
    const content = await workbook(undefined, [CELLS.slice(0, 4), CELLS.slice(4)]);
    expect(await faultsOf(content)).toEqual(['sheet "S1", row 1 stray-bid']);
  });

  it('refuses a price that is struck out', async () => {
    const rows = CELLS.map((row) => row.map(typed));
    const price = rows[2].find(({ value }) => value === 1250.75);
    Object.assign(price, { textDecoration: { strikethrough: true } });
    const { faults } = await errorOf(await writeXlsx(rows).toBuffer());
    expect(faults).toMatchObject([
      { path: expect.stringContaining('row 3'), message: expect.stringContaining('#STRUCK OUT') },
    ]);
  });

  it('warns of a hidden row, and of a repeated one', async () => {
    const hide = (xml) => xml.replace('<row r="3"', '<row r="3" hidden="1"');
    const { warnings } = await read(await workbook(hide, [[...CELLS.slice(0, 3), CELLS[1]]]));
    expect(warnings).toEqual([
      'Read as a bid, though the workbook hides it: sheet "S0", row 3',
      'Read as a further bid, though it repeats another row: sheet "S0", row 4',
    ]);
  });

  it('warns of a price that its file makes a thousand times smaller than it may be meant', async () => {
    expect(
      (await read(lines(HEADER, LINES[0], LINES[1].replace('1250.75', '1.250')))).warnings,
    ).toEqual(['Read with three decimals, not as thousands: row 3, 1.250 as 1.25']);
  });

  it('tells no table from an unfilled one and from a faulty one', async () => {
    const lots = 'Lot Number,Trade Direction,Volume (MW),Unit,Start Time,End Time,Default Price\n1';
    const errors = await Promise.all(
      ['Thanks, the desk', lots, HEADER, CSV.replace('EL', 'XX')].map(errorOf),
    );
    expect(errors.map(holdsNoBidTable)).toEqual([true, true, false, false]);
    expect(errors.map(isUnfilledTemplate)).toEqual([false, false, true, false]);
  });

  it('restates later faults by row and column', () => {
    const file = readBidGrids(gridsOfText(lines('A title', HEADER, '', LINES)));
    const faults = ['bids[3].price', 'bids[0].interconnectors[1]', 'bids[1]', 'bids', 'other'].map(
      (path) => ({ path, code: 'c', message: 'm' }),
    );
    expect(restateFaults(faults, 'bids', file.places).map(({ path }) => path)).toEqual([
      'row 7, column G (Price (£/MWh))',
      'row 4, column D (Unit)',
      'row 5',
      'file',
      'other',
    ]);
    expect(participantFaults(file, { code: 'N', name: 'NORTHLIGHT  energy.' })).toEqual([]);
    expect(participantFaults(file, { code: 'N', name: 'Northlight' })).toHaveLength(4);
  });
});

describe('the bid template', () => {
  // The clocks go back at 01:00 UTC on this day, so the first two lots both start at 01:00.
  const at = (hour) => `2027-10-31T0${hour}:00:00Z`;
  const lots = ['buy', 'sell', 'buy'].map((direction, n) => ({
    number: n + 1,
    direction,
    volumeMw: 300,
    interconnectors: ['NEMO', 'BN'],
    start: at(n),
    end: at(n + 1),
  }));
  const auction = { id: '2027_10_30-20_00', lots };
  const holder = { code: 'NORTH-1', interconnectors: ['BN', 'EL'] };

  it('keeps the two autumn hours apart, and takes an unfilled row for no bid', async () => {
    const blank = (await writeBidTemplate(auction, 'csv', holder)).toString();
    expect(blank.split('\n')[1]).toBe(
      '1,300,NORTH-1,Offer,,BN,31/10/2027 01:00 BST,31/10/2027 01:00 GMT,',
    );
    const { rows, warnings } = await read(blank.replace(/^([12],.*),,(.*),$/gm, '$1,50,$2,80'));
    const terms = { volumeMw: 50, interconnectors: ['BN'], price: '80.00' };
    expect(bidsOf(rows)).toEqual([
      { type: 'offer', start: at(0), end: at(1), ...terms },
      { type: 'bid', start: at(1), end: at(2), ...terms },
    ]);
    expect(warnings).toEqual(['No bid, as it has neither a volume nor a price: row 4']);
  });

  it.each(['csv', 'xlsx'])('is refused unfilled, as %s', async (format) => {
    expect(await faultsOf(await writeBidTemplate(auction, format))).toEqual(['file no-bids']);
  });
});
