import { describeRead } from '../harness/read-published';

describe.each([
  ['entsoe/ACK_no_matching_data_1.xml', 'No data'],
  ['entsoe/ACK_invalid_request.xml', 'No data'],
  ['jao/no-data.json', 'No data'],
  ['elexon/insights_remit_stream.json', 'not about an interconnector'],
])('nothing to store', (file, cause) => {
  describeRead(file, (read) => {
    it(`warns: ${cause}`, async () => {
      expect(await read()).toMatchObject({ rows: [], warnings: [expect.stringContaining(cause)] });
    });
  });
});

describe.each([
  ['elia/elia_error_400.json', 'Invalid date'],
  ['jao/bids_first_rows.json', 'from HU to RS, which is not a border of GB'],
  ['seecao/bids.csv', 'auctions no link of GB'],
  ['seecao/results.csv', 'auctions no link of GB'],
  ['neso/ifa_itl.csv', '--interconnector'],
])('refused', (file, cause) => {
  describeRead(file, (read) => {
    it(`names the cause: ${cause}`, () => expect(read()).rejects.toThrow(cause));
  });
});
