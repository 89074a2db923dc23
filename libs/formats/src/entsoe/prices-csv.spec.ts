import { readFile, type ReadOptions } from '../reading';

const OLD = 'MTU (CET/CEST),Day-ahead Price [EUR/MWh],Currency,BZN|NL';
const NEW = 'MTU (CET/CEST),Area,Sequence,Day-ahead Price (EUR/MWh)';

async function read(lines: string[], options?: ReadOptions) {
  const { rows, warnings } = await readFile(Buffer.from(lines.join('\n')), options);
  const shown = rows.map((row) =>
    Object.values(row)
      .join(' ')
      .replace(/2027-\d\d-\d\dT|:00Z/g, ''),
  );
  return { shown, warnings };
}

const old = (day: string, from: number, price: string) =>
  `${day}.2027 0${from}:00 - ${day}.2027 0${from + 1}:00,${price},EUR`;

describe('the old layout', () => {
  it('skips the spring hour', async () => {
    const file = await read([OLD, old('28.03', 1, '1'), old('28.03', 2, ''), old('28.03', 3, '3')]);
    expect(file.shown).toEqual(['NL 00:00 01:00 1.00 EUR', 'NL 01:00 02:00 3.00 EUR']);
    expect(file.warnings).toEqual([expect.stringMatching(/row 3.*skip in spring/)]);
  });

  it('tells the autumn hours apart by their order', async () => {
    const file = await read([OLD, old('31.10', 2, '1.125'), old('31.10', 2, '2')]);
    expect(file.shown).toEqual(['NL 00:00 01:00 1.125 EUR', 'NL 01:00 02:00 2.00 EUR']);
  });

  it.each(['-', 'n/e', 'N/A', ''])(
    'takes "%s" as missing, and still counts its hour',
    async (none) => {
      const file = await read([OLD, old('31.10', 2, none), old('31.10', 2, '2')]);
      expect(file).toEqual({
        shown: ['NL 01:00 02:00 2.00 EUR'],
        warnings: [expect.stringContaining('row 2')],
      });
    },
  );

  it('refuses the autumn hours once they have been sorted another way', async () => {
    const lines = [OLD, old('31.10', 3, '3'), old('31.10', 2, '2'), old('31.10', 2, '1')];
    await expect(read(lines)).rejects.toThrow('time order');
  });

  it('needs the zone where the heading has been lost', async () => {
    const lines = [OLD.replace(',BZN|NL', ''), old('14.01', 1, '5')];
    await expect(read(lines)).rejects.toThrow('--zone');
    expect((await read(lines, { zone: 'be' })).shown).toEqual(['BE 00:00 01:00 5.00 EUR']);
  });
});

describe('the new layout', () => {
  it('follows the marks around a change, and keeps to the first auction', async () => {
    const file = await read([
      NEW,
      '31/10/2027 02:00:00 (CET) - 31/10/2027 02:15:00 (CET),BZN|DE-LU,Sequence 1,2',
      '31/10/2027 02:45:00 (CEST) - 31/10/2027 02:00:00 (CET),BZN|DE-LU,Sequence 1,1',
      '31/10/2027 02:45:00 (CEST) - 31/10/2027 02:00:00 (CET),BZN|DE-LU,Sequence 2,9',
    ]);
    expect(file).toEqual({
      shown: ['DE-LU 00:45 01:00 1.00 EUR', 'DE-LU 01:00 01:15 2.00 EUR'],
      warnings: [expect.stringContaining('sequence 2')],
    });
  });

  it('is in UTC where its heading says so', async () => {
    const line = '14/07/2027 02:00:00 - 14/07/2027 03:00:00,BZN|IE(SEM),Without Sequence,7';
    expect((await read([NEW.replace('CET/CEST', 'UTC'), line])).shown).toEqual([
      'SEM 02:00 03:00 7.00 EUR',
    ]);
  });
});
