import { arrivalsIn } from './mail-sources';

describe('what an IMAP server gives', () => {
  const internalDate = new Date('2040-01-14T11:10:00Z');
  const whole = (uid: number) => ({ uid, internalDate, source: Buffer.from(`message ${uid}`) });
  const read = (...fetched) => {
    const { arrivals, fault } = arrivalsIn(null, fetched);
    return [arrivals.map(({ raw }) => raw.toString()), fault];
  };

  it('takes the messages after one that has no content, and names that one', () => {
    expect(read(whole(3), { uid: 2, internalDate }, whole(1))).toEqual([
      ['message 1', 'message 3'],
      'Message 2 came incomplete',
    ]);
  });

  it('passes over a change of flags', () => {
    expect(read({ uid: 1 }, whole(1))).toEqual([['message 1'], undefined]);
  });
});
