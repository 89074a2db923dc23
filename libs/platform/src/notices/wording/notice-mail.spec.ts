import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Notice } from '#domain';
import { catalogueFor } from '../event-catalogue';
import { noticeMail } from './notice-mail';
import { ukPeriod } from './phrases';

const mailOf = (type: string, data: object) =>
  noticeMail({ seq: 7, type, at: '2027-07-14T12:00:00Z', data } as Notice, {
    url: 'https://grid.example',
    sandbox: false,
  });

const HOUR = { start: '2027-07-14T16:00:00Z', end: '2027-07-14T17:00:00Z' };

describe('the wording of a notice', () => {
  it.each([
    ['2027-10-31T00:00:00Z', '2027-10-31T01:00:00Z', 'Sun 31 Oct 2027 01:00 BST to 01:00 GMT'],
    [
      '2027-07-14T22:00:00Z',
      '2027-07-14T23:00:00Z',
      'Wed 14 Jul 2027 23:00 BST to Thu 15 Jul 2027 00:00 BST',
    ],
  ])('gives %s to %s with its zones', (start, end, text) =>
    expect(ukPeriod({ start, end })).toBe(text),
  );

  it('tells of a change, with the whole requirement as it now stands', () => {
    const lot = { number: 1, direction: 'sell', volumeMw: 250, interconnectors: ['BN'], ...HOUR };
    const { subject, text } = mailOf('auction.changed', {
      ...{ auction: 'A1', test: true, bidDeadline: '2027-07-14T12:20:30Z' },
      lots: [{ ...lot, defaultPrice: '-5.00' }],
      changes: [{ path: 'lots[0].volumeMw', from: 300, to: 250 }],
    });
    expect(subject).toBe('[Test] Auction A1 has changed');
    expect(text.split('\n')).toEqual(
      expect.arrayContaining([
        '  Lot 1, Volume MW: was 300, now 250',
        'Bid Deadline: Wed 14 Jul 2027 13:20:30 BST',
        'Lot 1: the operator sells 250 MW, and wants bids',
        '  Default Price: -£5.00/MWh',
      ]),
    );
  });

  it('names an invoice, its total and its due date', () => {
    const invoice = { invoice: 'SB-1', type: 'self-billing-invoice', dueOn: '2027-08-02' };
    expect(
      mailOf('invoice.issued', { ...invoice, currency: 'GBP', total: '-123456.70' }).subject,
    ).toBe('Self-billing invoice SB-1: GBP -123,456.70, due Mon 2 Aug 2027');
  });

  it('gives each block of an award its volume and price', () => {
    const offer = {
      auction: 'C1',
      product: 'day-ahead',
      interconnector: 'NEMO',
      direction: 'to-gb',
    };
    const blocks = [{ ...HOUR, volumeMw: 40, price: '3.10' }];
    const { text } = mailOf('capacity.awarded', { ...offer, ...HOUR, participant: 'ASH', blocks });
    expect(text).toContain('Product: day-ahead, NEMO to GB\n');
    expect(text).toContain('Wed 14 Jul 2027 17:00 BST to 18:00 BST: 40 MW at EUR 3.10/MW/h\n');
  });

  it('words an event that it has never heard of', () => {
    const data = {
      interconnector: 'BN',
      note: 'One\nTwo',
      done: false,
      cuts: [{ start: HOUR.start, lostMw: 5 }],
    };
    const { subject, text } = mailOf('cable.mended', data);
    expect(subject).toBe('Cable mended: BN');
    expect(text).toContain(
      'Note: One Two\nDone: no\nCuts:\n  Start: Wed 14 Jul 2027 17:00 BST; Lost MW: 5\n',
    );
  });

  it('falls back to the fields of an entry that lacks some', () => {
    expect(mailOf('auction.closed', { auction: 'A1' }).subject).toBe('Auction closed: A1');
  });
});

it('has a title for every type of event that is sent, and for no other', () => {
  const onlyInTheJournal = ['bids.refused'];
  const folder = join(__dirname, '../../../../domain/src');
  const declared = readdirSync(folder)
    .filter((name) => name.endsWith('.ts') && !name.endsWith('.spec.ts'))
    .flatMap((name) => [
      ...readFileSync(join(folder, name), 'utf8').matchAll(/^ {2}'([a-z-]+\.[a-z-]+)':/gm),
    ])
    .map(([, type]) => type)
    .filter((type) => !onlyInTheJournal.includes(type));
  expect(
    catalogueFor('admin')
      .map(({ type }) => type)
      .sort(),
  ).toEqual(declared.sort());
});
