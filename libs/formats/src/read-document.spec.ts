import { zipSync } from 'fflate';
import { readFile } from './reading';

const read = (text: string) => readFile(Buffer.from(text));

it.each([
  ['{"status":400,"message":"No Data found"}', 'capacity-results'],
  ['{"total_count":0,"results":[]}', 'imbalance-prices'],
  ['{"metadata":{"datasets":["DISEBSP"]},"data":[]}', 'imbalance-prices'],
  ['[]', 'outages'],
])('gives no rows and a warning for %s', async (reply, kind) => {
  expect(await read(reply)).toMatchObject({
    kind,
    rows: [],
    warnings: [expect.stringMatching(/^No data/)],
  });
});

it.each([
  ['{"status":401,"message":"Bad key"}', 'error reply, not data: 401: Bad key'],
  ['{"title":"Invalid","errors":{"date":["Too early"]}}', 'Too early'],
  ['{"data":[{"id":1,"mrid":"A"}]}', 'without their content'],
  ['{"kind":"ntc"}', 'is JSON, but not'],
  ['{"data":[{"systemBuyPrice":1', 'damaged or incomplete JSON'],
  ['<?xml version="1.0"?><lots/>', 'root <lots>'],
  ['<Publication_MarketDocument><type>A44</type>', 'damaged or incomplete XML'],
  ['<GL_MarketDocument><type>A75</type></GL_MarketDocument>', 'document type A75'],
  ['<!DOCTYPE html><html><title>Sign in</title></html>', 'web page ("Sign in")'],
  ['<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', 'DOCTYPE'],
  ['pos,timetable,offered\n1,00:00 - 01:00,5', 'SEE CAO'],
])('refuses %s', async (text, cause) => {
  await expect(read(text)).rejects.toThrow(cause);
});

it('refuses an archive that unpacks to too much', async () => {
  const archive = zipSync({ 'prices.xml': new Uint8Array(50_000_001) }, { level: 1 });
  await expect(readFile(archive)).rejects.toThrow('more than 50,000,000 bytes');
});

it.each(['[Draft]', '<Draft>'])('reads a table under the title %s', async (title) => {
  expect((await read(`${title}\nMonth,EUR per GBP\n2027-07,1.2`)).kind).toBe('exchange-rates');
});
