import { ecvnChecksumOf, writeEcvn } from './ecvn';

const ECVN = {
  createdAt: '2027-07-14T13:05:09.250Z',
  senderId: 'SO',
  recipientId: 'UKDC',
  sequence: 7,
  live: true,
  authorisationId: '12',
  authorisationKey: 'K',
  firstAuthorisationId: '11',
  reference: 'TL20270714',
  day: '2027-07-14',
  volumesMwh: ['-62.500', ...Array(47).fill('0.000')],
};

it('gives the checksum worked by hand', () => {
  // "AAA|" 4141417C ^ "E|" 457C0000 = 043D417C; ^ "CD9|" 4344397C = 47797800; ^ "1|5" 317C3500.
  expect(ecvnChecksumOf(['AAA|E|', 'CD9|1|5'])).toBe(0x76054d00);
});

it('writes each record, and a footer that counts and sums them', () => {
  const lines = writeEcvn(ECVN).split('\n');
  expect(lines.slice(0, 4)).toEqual([
    'AAA|E0041001|D|20270714130509|EN|SO|EC|UKDC|7|OPER|',
    'EDN|12|K|11|TL20270714|20270714|20270714|',
    'CD9|1|-62.500|',
    'CD9|2|0.000|',
  ]);
  const words = lines.slice(0, 50).flatMap((line) => line.match(/.{1,4}/g));
  const checksum = words.reduce(
    (xor, word) => xor ^ Buffer.from(word.padEnd(4, '\0')).readUInt32BE(),
    0,
  );
  expect(lines.slice(49)).toEqual(['CD9|48|0.000|', `ZZZ|51|${checksum}|`, '']);
});

it.each(['A|B', 'A\nB', 'É', ''])('never writes the field %j', (senderId) => {
  expect(() => writeEcvn({ ...ECVN, senderId })).toThrow('would break its record');
});
