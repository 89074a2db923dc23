import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, temporaryFolder, tieline, verify } from '../harness/cli';

const CASES = join(ROOT, 'test/cases');
const files = readdirSync(CASES).map((name) => join(CASES, name));
const worked = (name) => JSON.parse(readFileSync(join(CASES, `${name}.json`), 'utf8'));
const [auction, settlement] = [worked('trade-auction-draw'), worked('trade-settlement-relief')];

const LOTS = `Lot Number,Trade Direction,Volume (MW),Unit,Start Time,End Time,Default Price,Bid Deadline
1,Buy,300,BritNed,14/07/2027 17:00,14/07/2027 18:00,75,14/07/2027 12:00
`;

function calc(value) {
  const { status, stdout } = tieline(['calc', '-'], { input: JSON.stringify(value) });
  return [status, JSON.parse(stdout)];
}

describe('tieline verify', () => {
  it('verifies every worked case', () => {
    expect(files.length).toBeGreaterThanOrEqual(34);
    const stdout = files.map((file) => `${file}: verified\n`).join('');
    expect(tieline(['verify', ...files])).toEqual({ status: 0, stdout, stderr: '' });
  });

  it('names every field that differs', () => {
    const result = { ...settlement.result, price: 125, defaultCharge: '375.01', net: '12124.99' };
    expect(verify({ ...settlement, result })).toMatchObject({
      status: 1,
      stdout: `standard input: DIFFERENT
  defaultCharge: the file has "375.01", the case gives "375.00"
  net: the file has "12124.99", the case gives "12125.00"\n`,
    });
  });

  it('goes on past a file that it cannot read', () => {
    expect(tieline(['verify', join(CASES, 'none.json'), files[0]])).toEqual({
      status: 1,
      stdout: `${files[0]}: verified\n`,
      stderr: expect.stringContaining('none.json cannot be read: there is no such file'),
    });
  });

  it.each([[{ case: auction.case }], [{ case: auction.case, result: {} }]])(
    'does not call a file without a result verified',
    (evidence) => expect(verify(evidence)).toMatchObject({ status: 1, stdout: '' }),
  );

  it('reads a file that PowerShell saved as UTF-16', () => {
    const input = Buffer.from(`\uFEFF${JSON.stringify(auction, null, 1)}\r\n`, 'utf16le');
    expect(tieline(['verify', '-'], { input }).status).toBe(0);
  });
});

describe('tieline calc', () => {
  it('computes a case, also inside evidence', () => {
    expect(calc(auction.case)).toMatchObject([0, auction.result]);
    expect(calc(settlement)).toMatchObject([0, settlement.result]);
  });

  it('gives a failing case its error in place', () => {
    const undelivered = { ...settlement.case, deliveredMw: [100, null] };
    const error = (code) => ({ error: { code, message: expect.any(String) } });
    expect(calc([undelivered, settlement.case, { kind: 'toString' }, null])).toMatchObject([
      1,
      [error('missing-input'), settlement.result, error('invalid-case'), error('invalid-case')],
    ]);
  });

  it('says when a file is not JSON', () => {
    expect(tieline(['calc', '-'], { input: '{"kind": ' })).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('is not JSON'),
    });
  });
});

describe('tieline read', () => {
  it('prints the lots of a file', () => {
    const { status, stdout } = tieline(['read', '-'], { input: LOTS });
    const times = { start: '2027-07-14T16:00:00Z', end: '2027-07-14T17:00:00Z' };
    const lot = { number: 1, direction: 'buy', volumeMw: 300, interconnectors: ['BN'], ...times };
    const rows = [{ ...lot, defaultPrice: '75.00', bidDeadline: '2027-07-14T11:00:00Z' }];
    expect([status, JSON.parse(stdout)]).toEqual([0, { kind: 'lots', rows, warnings: [] }]);
  });

  it('refuses an option that contradicts the file, on standard error', () => {
    expect(tieline(['read', '-', '--interconnector', 'NEMO'], { input: LOTS })).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('NEMO'),
    });
  });
});

describe('the command', () => {
  it.each(['', 'trade', 'calc', 'calc a b', 'serve --port x', 'serve --app web', 'read a --x'])(
    'exits with 2 for "%s"',
    (line) => {
      const { status, stdout, stderr } = tieline(line.split(' ').filter(Boolean));
      expect([status, stdout, stderr !== '']).toEqual([2, '', true]);
    },
  );

  it('loads no server code for help or an offline command', () => {
    const spy = join(temporaryFolder(), 'spy.cjs');
    writeFileSync(
      spy,
      `process.on('exit', () => console.error(Object.keys(require.cache).join()))`,
    );
    for (const args of [['--help'], ['calc', files[0]], ['read', '-']]) {
      const { status, stderr } = tieline(args, { input: LOTS, env: { NODE_OPTIONS: `-r ${spy}` } });
      expect([status, stderr]).toEqual([0, expect.stringContaining('node_modules/commander')]);
      expect(stderr).not.toMatch(/node_modules\/(@nestjs|typeorm|pg|fastify|socket\.io)/);
      expect(stderr).not.toMatch(/node_modules\/(pdfkit|write-excel-file)/);
    }
  });
});
