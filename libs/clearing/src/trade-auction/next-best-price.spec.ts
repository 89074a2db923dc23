import { nextBestPriceOf } from './next-best-price';

const hour = {
  interconnectors: ['BN'],
  start: '2040-01-14T17:00:00Z',
  end: '2040-01-14T18:00:00Z',
};

it.each([
  [
    'buy',
    'the lowest dearer offer',
    [{ price: '5.00' }, { price: '130.00' }, { price: '120.00' }],
    '120.00',
  ],
  ['buy', 'an equal one', [{ price: '12.00' }, { price: '120.00' }], '12.00'],
  [
    'sell',
    'the highest cheaper bid',
    [{ price: '50.00' }, { price: '-3.00' }, { price: '-20.00' }],
    '-3.00',
  ],
  ['buy', 'none of its own', [{ price: '120.00', participant: 'A' }], undefined],
  ['buy', 'none on another link', [{ price: '120.00', interconnectors: ['EL'] }], undefined],
])('for a %s at 12.00, takes %s', (direction, _, others, expected) => {
  const bid = { ...hour, type: direction === 'buy' ? 'offer' : 'bid', volumeMw: 10 };
  const bids = [{ id: 'x', participant: 'A', price: '12.00' }, ...others].map((each, n) => ({
    ...{ ...bid, id: `${n}`, participant: 'B' },
    ...each,
  }));
  const lots = [{ ...hour, number: 1, direction, volumeMw: 10 }];
  expect(nextBestPriceOf({ lots, bids } as never, { lot: 1, bid: 'x' })).toBe(expected);
});
