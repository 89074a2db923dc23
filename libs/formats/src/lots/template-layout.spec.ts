import { readFile, UnreadableFile, type ReadOptions } from '../reading';

const HEADER =
  'Lot Number,Trade Direction,Volume (MW),Unit,Start Time,End Time,Bid Deadline,Default Price';
const TIMES = '14/07/2027 17:00,14/07/2027 18:00,14/07/2027 14:35';
const row = (number: number, price = '80') => `${number},Buy,600,NEMO/BritNed,${TIMES},${price}`;

const LOT = {
  number: 1,
  direction: 'buy',
  volumeMw: 600,
  interconnectors: ['NEMO', 'BN'],
  start: '2027-07-14T16:00:00Z',
  end: '2027-07-14T17:00:00Z',
  defaultPrice: '80.00',
  bidDeadline: '2027-07-14T13:35:00Z',
};

const read = (lines: string[], options?: ReadOptions) =>
  readFile(Buffer.from(lines.join('\n')), options);

async function faultsOf(lines: string[], options?: ReadOptions): Promise<string[]> {
  const outcome: unknown = await read(lines, options).catch((error: unknown) => error);
  expect(outcome).toBeInstanceOf(UnreadableFile);
  return (outcome as UnreadableFile).faults.map(({ path, code }) => `${path}: ${code}`);
}

describe('the lots template', () => {
  it("gives lots in UTC, in the file's order", async () => {
    expect(await read([HEADER, row(2), row(1)])).toStrictEqual({
      kind: 'lots',
      rows: [{ ...LOT, number: 2 }, LOT],
      warnings: [],
    });
  });

  it.each<[string, string[], object]>([
    ['an auction', [`Auction,${HEADER}`, `Peak,${row(1)}`], { auction: 'Peak' }],
    ['an empty auction column', [`Auction,${HEADER}`, `,${row(1)}`], {}],
    ['the price unit', [`${HEADER} (£/MWh)`, row(1)], {}],
    ['MWh beside MW', [`Volume (MWh),${HEADER}`, `300,${row(1)}`], {}],
    ['a note beside the table', [`${HEADER},Notes`, row(1), ',,,,,,,,Checked'], {}],
    ['a repeated header', [HEADER, row(1), HEADER], {}],
    ['a delimiter after each row', [HEADER, `${row(1)},`], {}],
    ['a note on two lines', [`${HEADER},Notes`, `${row(1)},"one,\ntwo"`], {}],
    [
      'a zone in a heading',
      [HEADER.replace('Bid Deadline', 'bid_deadline_utc'), row(1)],
      { bidDeadline: '2027-07-14T14:35:00Z' },
    ],
    [
      'a time zone column',
      [`${HEADER},Time zone`, `${row(1)},GMT`],
      {
        start: '2027-07-14T17:00:00Z',
        end: '2027-07-14T18:00:00Z',
        bidDeadline: '2027-07-14T14:35:00Z',
      },
    ],
  ])('takes %s', async (_name, lines, difference) => {
    expect((await read(lines)).rows).toStrictEqual([{ ...LOT, ...difference }]);
  });

  it('takes the decimal mark from another row', async () => {
    const { rows } = await read([HEADER, row(1, '"1,250"'), row(2, '80.5')]);
    expect(rows.map((lot) => lot.defaultPrice)).toEqual(['1250.00', '80.50']);
  });

  it.each<[string[], string]>([
    [[HEADER], 'file: no-rows'],
    [[HEADER, row(1, '')], 'row 2, column H (Default Price): missing-value'],
    [
      [`${HEADER},Lots`, `${row(1, '"1,250"')},"1,2"`],
      'row 2, column H (Default Price): ambiguous-number',
    ],
    [[HEADER, row(1, '1,250')], 'row 2: too-many-cells'],
    [[`${HEADER},Notes`, `${row(1, '1,250')},`], 'row 2: too-many-cells'],
    [[`${HEADER},`, row(1, '80,50')], 'row 2: too-many-cells'],
    [[`${HEADER},Notes`, `${row(1)},"a`, `${row(2)},b"`], 'row 2: unclosed-quote'],
    [[HEADER, row(1), `"${row(2)}`], 'row 3: unclosed-quote'],
    [[HEADER, row(1), '', row(1)], 'row 4, column A (Lot Number): duplicate-lot'],
    [[HEADER, row(0)], 'row 2, column A (Lot Number): not-whole'],
    [[`${HEADER} (€/MWh)`, row(1)], 'row 1, column H (Default Price (€/MWh)): wrong-unit'],
    [[`${HEADER},Currency`, `${row(1)},EUR`], 'row 2, column H (Default Price): wrong-unit'],
    [[HEADER.replace('MW', 'MWh'), row(1)], 'row 1, column C (Volume (MWh)): wrong-unit'],
    [
      [HEADER.replace('End Time', 'End (CET)'), row(1)],
      'row 1, column F (End (CET)): unknown-zone',
    ],
    [
      [HEADER.replace('End Time', 'End (mm/dd/yyyy)'), row(1)],
      'row 1, column F (End (mm/dd/yyyy)): month-first-date',
    ],
    [[`${HEADER},UNIT`, `${row(1)},EL`], 'row 1, column I (UNIT): duplicate-column'],
    [[HEADER.replace('Unit', 'Cable'), row(1)], 'row 1: missing-column'],
    [[HEADER, row(1), HEADER.split(',').reverse().join(','), row(2)], 'row 3: several-tables'],
    [
      [`Auction,${HEADER}`, `Peak,${row(1)}`, `,${row(2)}`],
      'row 3, column A (Auction): missing-value',
    ],
    [[HEADER, row(1).replace('17:00', '17:15')], 'row 2, column E (Start Time): not-on-half-hour'],
    [[HEADER, row(1).replace('18:00', '17:00')], 'row 2, column F (End Time): end-not-after-start'],
    [
      [HEADER, row(1).replace('14:35', '17:35')],
      'row 2, column G (Bid Deadline): deadline-after-start',
    ],
  ])('refuses case %#', async (lines, fault) => expect(await faultsOf(lines)).toEqual([fault]));

  it('lists every fault at once', async () => {
    const lines = ['Lots', `${HEADER} (EUR)`, row(1).replace('Buy,600', 'Hold,'), row(2), row(2)];
    await expect(read(lines)).rejects.toThrow(
      [
        'row 2, column H (Default Price (EUR)) names another currency or unit: prices must be in £/MWh',
        'row 3, column B (Trade Direction) is "Hold", which must be buy or sell',
        'row 3, column C (Volume (MW)) is empty',
        'row 5, column A (Lot Number) is "2", which repeats the lot in row 4',
      ].join('\n'),
    );
  });
});

describe('the options', () => {
  it.each([
    ['no link column', [HEADER.replace('Unit,', ''), row(1).replace('NEMO/BritNed,', '')]],
    ['an empty link cell', [HEADER, row(1).replace('NEMO/BritNed', '')]],
    ['the same link', [HEADER, row(1).replace('NEMO/BritNed', 'EL1')]],
  ])('supply the link to a file with %s', async (_name, lines) => {
    const { rows } = await read(lines, { interconnector: 'ElecLink', zone: 'gb' });
    expect(rows).toEqual([{ ...LOT, interconnectors: ['EL'] }]);
  });

  it.each<[ReadOptions, string]>([
    [{ interconnector: 'NEMO' }, 'row 2, column D (Unit): option-contradicts-file'],
    [{ interconnector: 'Atlantis' }, 'interconnector: unknown-interconnector'],
    [{ zone: 'FR' }, 'zone: option-contradicts-file'],
  ])('%j are refused', async (options, fault) => {
    expect(await faultsOf([HEADER, row(1)], options)).toEqual([fault]);
  });
});
