import { remitMessage } from '../../harness/publishers-others';
import { useGuardedReader } from './guarded';
import { DOCUMENTS } from './seeds';
import { workbookOf } from './workbooks';

const read = useGuardedReader(128);

const [PRICES, , OFFERED, , TENNET] = DOCUMENTS;
const edited = ({ text }: { text: string }, element: string) =>
  text.replace(new RegExp(`(?<=<${element}>)[^<]*`, 'g'), 'constructor');

it.each([
  ["a document's type", edited(PRICES, 'type')],
  ['a contract', edited(OFFERED, 'contract_MarketAgreement.type')],
  ['a regulation state', edited(TENNET, 'REGULATION_STATE')],
  ['an asset', JSON.stringify({ data: [remitMessage(1, { assetId: 'I_ING-constructor' })] })],
])('finds no built-in by the name of %s', async (_, content) => {
  const { ending, message } = await read('file', content);
  expect([ending, message]).toEqual([expect.stringMatching(/result|refusal/), expect.any(String)]);
});

it('reads a message that has a part with an empty type', async () => {
  const part = 'Content-Type: \r\nContent-Disposition: attachment\r\n\r\nabc';
  const raw = `From: a@b.example\r\nContent-Type: multipart/mixed; boundary=b\r\n\r\n--b\r\n${part}\r\n--b--\r\n`;
  const context = { participants: [], ownAddresses: [], links: [], authservId: null };
  const { ending, message } = await read('mail', raw, context);
  expect([ending, message]).toEqual(['refusal', expect.not.stringContaining('cannot be read')]);
});

it.each([
  ['cells that are never closed', () => workbookOf(`<row>${'<c r="A1">'.repeat(100_000)}</row>`)],
  [
    'long runs of digits',
    () =>
      workbookOf(
        Array.from(
          { length: 20 },
          (_, n) => `<row><c r="A${n + 1}"><v>${'1'.repeat(30_000)}x</v></c></row>`,
        ).join(''),
      ),
  ],
])('is not held up by a workbook with %s', async (_, make) => {
  const { ending, cpuMs } = await read('file', make());
  expect(ending).toBe('refusal');
  expect(cpuMs).toBeLessThan(2000);
});
