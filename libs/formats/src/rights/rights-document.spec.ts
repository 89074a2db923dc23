import { XMLParser } from 'fast-xml-parser';
import { writeRightsDocument } from './rights-document';

const at = (time) => `2040-01-14T${time}:00Z`;
const block = (from, to, volumeMw, changes = {}) => {
  const bought = { direction: 'to-gb', auction: 'CAP-1', price: '4.20' };
  return { ...bought, start: at(from), end: at(to), volumeMw, ...changes };
};

function seriesOf(rights) {
  const xml = writeRightsDocument({
    ...{ interconnector: 'NEMO', farZone: 'BE', participant: 'ASH', day: '2040-01-14' },
    ...{ gate: 'long-term', timeframe: 'long-term', version: 1, timeUnitMinutes: 15 },
    ...{ start: '2040-01-13T23:00:00Z', end: at('23:00'), issuedAt: at('00:00'), rights },
  });
  const isArray = (name) => ['TimeSeries', 'Period', 'Point'].includes(name);
  return new XMLParser({ isArray }).parse(xml).Rights_MarketDocument.TimeSeries;
}

it('goes down to minutes only in the time unit that a cut has split', () => {
  const [series] = seriesOf([
    block('10:00', '10:43', 100),
    block('10:43', '11:00', 60),
    block('11:00', '11:15', 100),
    block('12:00', '12:15', 5),
  ]);
  const periods = series.Period.map(({ timeInterval, resolution, Point }) => [
    `${timeInterval.start.slice(11)} ${timeInterval.end.slice(11)} ${resolution}`,
    Point.map(({ quantity }) => quantity),
  ]);
  expect(periods).toEqual([
    ['10:00Z 10:30Z PT15M', [100, 100]],
    ['10:30Z 10:45Z PT1M', [...Array(13).fill(100), 60, 60]],
    ['10:45Z 11:15Z PT15M', [60, 100]],
    ['12:00Z 12:15Z PT15M', [5]],
  ]);
});

it('has a series for each direction and auction, flowing out of one area into the other', () => {
  const series = seriesOf([
    block('10:00', '11:00', 1),
    block('10:00', '11:00', 2, { auction: 'CAP-2', direction: 'from-gb' }),
  ]);
  const [belgium, britain] = ['10YBE----------2', '10YGB----------A'];
  expect(series).toMatchObject([
    { 'auction.mRID': 'CAP-1', 'out_Domain.mRID': belgium, 'in_Domain.mRID': britain },
    { 'auction.mRID': 'CAP-2', 'out_Domain.mRID': britain, 'in_Domain.mRID': belgium },
  ]);
});
