import { Decimal } from '#domain';
import { Ladder } from './ladder';

const BIDS = [
  { volumeMw: 300, price: '5.00' },
  { volumeMw: 0, price: '1.00' },
  { volumeMw: 100, price: '10.00' },
  { volumeMw: 100, price: '6.00' },
];

// prettier-ignore
it.each([
  // rule                                       offered  reserve  price
  ['nothing offered has no price',              0,       '0',     undefined],
  ['a bid that is partly served sets it',       50,      '0',     '10'],
  ['as does one that exactly reaches the offer', 200,    '0',     '6'],
  ['a fraction more reaches the next',          200.1,   '0',     '5'],
  ['serving every bid leaves none',             500,     '0',     undefined],
  ['a bid at the reserve counts',               150,     '6',     '6'],
  ['one below it does not',                     250,     '6',     undefined],
])('%s', (_, offeredMw, reserve, price) => {
  expect(new Ladder(BIDS, reserve).marginalPrice(new Decimal(offeredMw))?.toFixed()).toBe(price);
});

it('does not take a bid for nothing as the lowest', () => {
  const { requestedMw, lowestPrice } = new Ladder(BIDS);
  expect([requestedMw.toFixed(), lowestPrice?.toFixed()]).toEqual(['500', '5']);
});
