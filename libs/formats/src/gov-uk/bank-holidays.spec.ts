import { readFile } from '../reading';

const read = (json: object) => readFile(Buffer.from(JSON.stringify(json)));
const scotland = { division: 'scotland', events: [{ title: 'North', date: '2027-08-02' }] };

it('keeps England and Wales only', async () => {
  const south = { division: 'england-and-wales', events: [{ title: 'South', date: '2027-08-30' }] };
  expect(await read({ scotland, 'england-and-wales': south })).toEqual({
    kind: 'bank-holidays',
    rows: [{ date: '2027-08-30', name: 'South' }],
    warnings: [],
  });
});

it('refuses the file of another division', async () => {
  await expect(read(scotland)).rejects.toThrow('England and Wales');
});
