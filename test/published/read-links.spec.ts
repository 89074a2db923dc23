import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { describeRead, expectContiguous, rowAt } from '../harness/read-published';

describe.each([
  ['ifa_itl', 'IFA1'],
  ['nemolink_ntc', 'NEMO'],
  ['nsl_ntc', 'NSL'],
])('NESO', (name, interconnector) => {
  describeRead(`neso/${name}.csv`, (read, path) => {
    it('agrees with a naive reading of every row', async () => {
      const limit = (mw: string, reason: string) =>
        reason === 'No Restriction' ? null : Number(mw);
      const expected = parse(readFileSync(path), { from: 2 })
        .map(([uploaded, type, start, toGb, toReason, fromGb, fromReason]) => [
          `${start}Z`,
          `${uploaded}Z`,
          Number(type.split(' ')[1]) || undefined,
          limit(toGb, toReason),
          limit(fromGb, fromReason),
        ])
        .sort();
      const { rows, warnings } = await read({ interconnector });
      const found = rows.map((row) => [
        row.start,
        row.uploadedAt,
        row.gate,
        row.toGbMw,
        row.fromGbMw,
      ]);
      expect([found.sort(), warnings]).toEqual([expected, []]);
    });
  });
});

describeRead('neso/eleclink_ntc_archived.csv', (read) => {
  it('runs each day past midnight, and asks about the blank reasons', async () => {
    const { rows, warnings } = await read({ interconnector: 'ElecLink' });
    const dayAhead = rows.filter(({ stage }) => stage === 'day-ahead');
    expectContiguous(dayAhead, '2024-09-22T22:00:00Z', '2024-09-25T22:00:00Z', 72);
    const firstGate = rows.filter(({ gate }) => gate === 1);
    expect(rowAt(firstGate, '2024-09-24T16:00')).toMatchObject({ toGbMw: 999, fromGbMw: 0 });
    expect(rowAt(rows, '2023-10-09T04:00')).toMatchObject({ gate: 2, toGbMw: 0 });
    expect(rowAt(rows, '2022-12-03T00:00')).toMatchObject({ toGbMw: 1014, toGbReason: null });
    expect([rows.length, warnings]).toEqual([129, [expect.stringContaining('blank')]]);
  });
});

describeRead('elexon/remit_IFA_2025.json', (read, path) => {
  it('has, at the start of every published step, the lowest value then in force', async () => {
    const steps = JSON.parse(readFileSync(path, 'utf8')).data.flatMap((message) => {
      const direction = message.assetId.includes('IEG') ? 'to-gb' : 'from-gb';
      const whole = {
        startTime: message.eventStartTime,
        endTime: message.eventEndTime,
        capacity: message.availableCapacity,
      };
      return (message.outageProfile?.length ? message.outageProfile : [whole]).map((step) => {
        return { direction, start: step.startTime, end: step.endTime, availableMw: step.capacity };
      });
    });
    const { rows, messages } = await read();
    expect(messages).toHaveLength(16);
    for (const { direction, start: time } of steps) {
      const inForce = (list) =>
        list
          .filter((row) => row.direction === direction && row.start <= time && time < row.end)
          .map((row) => row.availableMw);
      expect(inForce(rows)).toEqual([Math.min(...inForce(steps))]);
    }
  });
});

describeRead('elexon/remit_Viking_ElecLink_EWIC_2025.json', (read) => {
  it("keeps Viking's outage, and withdraws the dismissed ones and the NTC reductions", async () => {
    const { rows, messages } = await read();
    expect(
      rows.filter(({ direction }) => direction === 'to-gb').map((row) => row.availableMw),
    ).toEqual([0, 728, 0]);
    expect(messages.map((each) => `${each.interconnector} ${each.outages.length}`).sort()).toEqual([
      'EL 0',
      'EL 0',
      'EWIC 0',
      'EWIC 0',
      'VKL 3',
      'VKL 3',
    ]);
  });
});

describe.each([
  [
    'if1-fr-gb',
    '2026-07-27T22',
    '2026-07-29T22',
    48,
    '2026-07-28T09:00',
    { direction: 'to-gb', offeredMw: 1584, requestedMw: 8076, price: '115.10' },
  ],
  [
    'if1-gb-fr',
    '2026-07-27T22',
    '2026-07-29T22',
    48,
    '2026-07-28T06:00',
    { direction: 'from-gb', allocatedMw: 2408, price: '0.00' },
  ],
  [
    'dst-short-if1-fr-gb',
    '2026-03-28T23',
    '2026-03-31T22',
    71,
    '2026-03-29T01:00',
    { requestedMw: 3163, price: '32.00' },
  ],
])('JAO', (name, from, to, count, start, values) => {
  describeRead(`jao/${name}.json`, (read) => {
    it('has every hour in order', async () => {
      const { rows, warnings } = await read();
      expectContiguous(rows, `${from}:00:00Z`, `${to}:00:00Z`, count);
      expect([rowAt(rows, start), warnings]).toMatchObject([
        { interconnector: 'IFA1', ...values },
        [],
      ]);
    });
  });
});

describeRead('entsoe/A26_total_nominated_capacity.xml', (read) => {
  it('does not count the intraday total as more nominations', async () => {
    const { rows } = await read();
    expect(rows.filter(({ start }) => start === '2023-08-21T04:00:00Z')).toMatchObject([
      { interconnector: 'NEMO', direction: 'from-gb', stage: 'long-term', nominatedMw: 0 },
      { stage: 'day-ahead', nominatedMw: 1046 },
      { stage: 'total', nominatedMw: 1046 },
    ]);
  });
});

describeRead('entsoe/A31_explicit_offered.xml', (read) => {
  it('fills the day', async () => {
    const { rows } = await read();
    expectContiguous(rows, '2023-08-15T22:00:00Z', '2023-08-16T22:00:00Z', 24);
    expect(rowAt(rows, '2023-08-16T08:00')).toMatchObject({ stage: 'day-ahead', offeredMw: 1096 });
  });
});
