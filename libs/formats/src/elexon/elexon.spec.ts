import { readFile, type ReadOptions } from '../reading';

const read = (text: string, options?: ReadOptions) => readFile(Buffer.from(text), options);

describe('system prices', () => {
  it('count periods from UK midnight, on days of 46 and 50', async () => {
    const { rows, warnings } = await read(
      [
        'Settlement Date,Settlement Period,System Sell Price(£/MWh),System Buy Price(£/MWh),Net Imbalance Volume(MWh)',
        '31/10/2027,50,70.12345,70.12345,-.25',
        '31/10/2027,1,60,65,12',
        '28/03/2027,46,0,0,1',
        '28/03/2027,47,5,5,1',
      ].join('\n'),
    );
    expect(rows).toMatchObject([
      { zone: 'GB', start: '2027-03-28T22:30:00Z', price: '0.00', currency: 'GBP' },
      { start: '2027-10-30T23:00:00Z', price: '65.00', surplusPrice: '60.00', state: 'deficit' },
      { start: '2027-10-31T23:30:00Z', price: '70.12345', state: 'surplus' },
    ]);
    expect(warnings).toEqual([expect.stringMatching(/row 5.*not a period of 2027-03-28/)]);
  });

  it('keep the latest run, and never pass through a float', async () => {
    const record = (period: number, day: number, price: string) =>
      `{"settlementDate":"2027-07-14","settlementPeriod":${period},"createdDateTime":"2027-07-${day}T00:00:00Z","systemSellPrice":${price},"systemBuyPrice":${price},"netImbalanceVolume":1e-3}`;
    const records = [
      record(1, 20, '80.100000000000000001'),
      record(1, 15, '70'),
      record(2, 15, 'null'),
    ];
    expect(await read(`{"data":[${records.join()}]}`)).toMatchObject({
      rows: [{ start: '2027-07-13T23:00:00Z', price: '80.100000000000000001', state: 'deficit' }],
      warnings: [expect.stringContaining('latest'), expect.stringMatching(/record 3.*is empty/)],
    });
  });
});

describe('REMIT', () => {
  const at = (hour: number) => `2027-01-14T${hour}:00:00Z`;
  const message = (mrid: string, fields = {}) => ({
    mrid,
    revisionNumber: 1,
    assetId: 'I_IEG-IFA2',
    eventStatus: 'Inactive',
    eventStartTime: at(10),
    eventEndTime: at(20),
    availableCapacity: 500,
    ...fields,
  });
  const outage = (from: number, to: number, availableMw: number) => {
    return {
      interconnector: 'IFA2',
      direction: 'to-gb',
      start: at(from),
      end: at(to),
      availableMw,
    };
  };

  it.each([
    ['a list', (data: object[]) => ({ data })],
    ['a stream', (data: object[]) => data],
  ])('in %s gives the lowest of the latest revisions', async (_shape, wrap) => {
    const outageProfile = [{ startTime: at(12), endTime: at(14), capacity: 100 }];
    const messages = [
      message('A', { revisionNumber: 10 }),
      message('A', { revisionNumber: 9, availableCapacity: 0 }),
      message('B', { outageProfile }),
    ];
    expect(await read(JSON.stringify(wrap(messages)))).toEqual({
      kind: 'outages',
      rows: [outage(10, 12, 500), outage(12, 14, 100), outage(14, 20, 500)],
      messages: [
        { message: 'B', revision: 1, interconnector: 'IFA2', outages: [outage(12, 14, 100)] },
        { message: 'A', revision: 10, interconnector: 'IFA2', outages: [outage(10, 20, 500)] },
      ],
      warnings: [],
    });
  });

  it.each([{ eventStatus: 'Dismissed' }, { cause: 'Reduction of NTC' }])(
    'withdraws a message with %j',
    async (fields) => {
      const messages = [message('A'), message('A', { revisionNumber: 2, ...fields })];
      expect(await read(JSON.stringify(messages))).toMatchObject({
        rows: [],
        messages: [{ message: 'A', revision: 2, outages: [] }],
      });
    },
  );

  it.each([
    { assetId: 'T_PLANT-1' },
    { assetId: 'I_IEG-OTHER1' },
    { availableCapacity: null },
    { eventEndTime: at(10) },
  ])('neither stores nor withdraws a message with %j', async (fields) => {
    const file = await read(JSON.stringify([message('A', fields)]));
    expect(file).toMatchObject({ rows: [], messages: [], warnings: [expect.any(String)] });
  });

  it('reads what leaves GB, of either sign', async () => {
    const json = JSON.stringify([
      message('A', { assetId: 'I_IED-ELEC1', availableCapacity: -300 }),
    ]);
    expect((await read(json)).rows).toMatchObject([
      { interconnector: 'EL', direction: 'from-gb', availableMw: 300 },
    ]);
    await expect(read(json, { interconnector: 'BN' })).rejects.toThrow('the file is about EL');
  });
});
