import { readFile } from '../reading';

const read = (text: string) => readFile(Buffer.from(text));

function xml(...rates: [string, string][]): string {
  const entries = rates.map(
    ([code, rate]) =>
      `<exchangeRate><currencyCode>${code}</currencyCode><rateNew>${rate}</rateNew></exchangeRate>`,
  );
  return `<exchangeRateMonthList Period="01/Sep/2027 to 30/Sep/2027">${entries.join('')}</exchangeRateMonthList>`;
}

const SEPTEMBER = {
  kind: 'exchange-rates',
  rows: [{ month: '2027-09', eurPerGbp: '1.1700' }],
  warnings: [],
};

it('gives one rate where the XML lists the euro under each country', async () => {
  expect(await read(xml(['USD', '1.3'], ['EUR', '1.17'], ['EUR', '1.1700']))).toEqual(SEPTEMBER);
});

it.each([
  ['different values', xml(['EUR', '1.17'], ['EUR', '1.18'])],
  ['no rate for the euro', xml(['USD', '1.3'])],
])('gives none where it has %s', async (cause, text) => {
  expect(await read(text)).toMatchObject({ rows: [], warnings: [expect.stringContaining(cause)] });
});

it('reads the CSV', async () => {
  const lines = [
    'Country/Territories,Currency,Currency Code,Currency Units per £1,Start date,End date',
    'Japan,Yen,JPY,190.5,01/09/2027,30/09/2027',
    'Eurozone,Euro,EUR,1.17,01/09/2027,30/09/2027',
  ];
  expect(await read(lines.join('\n'))).toEqual(SEPTEMBER);
});
