import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { breakingChanges } from '../harness/breaking-changes';
import { ROOT } from '../harness/cli';

const RELEASES = join(ROOT, 'test/releases');
/** Another test holds this to be what the server serves. */
const current = JSON.parse(readFileSync(join(ROOT, 'docs/openapi.json'), 'utf8'));

it.each(readdirSync(RELEASES).filter((name) => name.endsWith('.openapi.json.gz')))(
  'breaks no client of %s',
  (name) => {
    const released = JSON.parse(gunzipSync(readFileSync(join(RELEASES, name))).toString());
    expect(breakingChanges(released, current)).toEqual([]);
  },
);

it.each<[string, (schemas, bids) => unknown]>([
  ['PUT /v1/auctions/{id}/bids: is gone', (_, bids) => delete bids.put],
  ['has lost a role', (_, bids) => (bids.put['x-roles'] = ['trader'])],
  ['200: application/json is gone', (_, { put }) => (put.responses = { 201: put.responses[200] })],
  [
    'parameters: x is now required',
    (_, { get }) => get.parameters.push({ name: 'x', required: true }),
  ],
  ['body: note is now required', ({ Submission }) => Submission.required.push('note')],
  ['body.bids[].type: has lost a choice', ({ TradeBid }) => TradeBid.properties.type.enum.pop()],
  [
    'body.bids[].volumeMw: has a tighter bound',
    ({ TradeBid }) => (TradeBid.properties.volumeMw.maximum = 5),
  ],
  [
    '200.bids[].price: has another type',
    ({ TradeBid }) => (TradeBid.properties.price.type = 'number'),
  ],
  ['200: receipt is gone', ({ Acknowledgement }) => delete Acknowledgement.properties.receipt],
  ['200: version is no longer certain', ({ Acknowledgement }) => (Acknowledgement.required = [])],
  [
    '200.version: differs in whether it may be null',
    ({ BidSet }) => (BidSet.properties.version.nullable = true),
  ],
])('would find "%s"', (found, change) => {
  const changed = JSON.parse(JSON.stringify(current));
  change(changed.components.schemas, changed.paths['/v1/auctions/{id}/bids']);
  expect(breakingChanges(current, changed)).toContainEqual(expect.stringContaining(found));
});
