export const GB = '10YGB----------A';
export const BELGIUM = '10YBE----------2';

const element = (name: string, value, attributes = '') =>
  `<${name}${attributes}>${value}</${name}>`;
const coded = (name: string, code: string) => element(name, code, ' codingScheme="A01"');
const interval = (name: string, { start, end }) =>
  element(
    name,
    element('start', `${start.slice(0, 16)}Z`) + element('end', `${end.slice(0, 16)}Z`),
  );

function seriesOf(auction, given, index: number) {
  const { points, resolution = 'PT60M', into = GB, from = BELGIUM, blockBid = 'A02' } = given;
  const pointsXml = Object.entries<[number, string]>(points).map(([position, [mw, price]]) =>
    element(
      'Point',
      element('position', position) + element('quantity', mw) + element('price.amount', price),
    ),
  );
  const period = [
    interval('timeInterval', auction),
    element('resolution', resolution),
    ...pointsXml,
  ];
  const parts = [
    element('mRID', index + 1),
    element('auction.mRID', auction.id),
    element('businessType', 'A42'),
    coded('in_Domain.mRID', into),
    coded('out_Domain.mRID', from),
    element('quantity_Measurement_Unit.name', 'MAW'),
    element('currency_Unit.name', given.currency ?? 'EUR'),
    element('price_Measurement_Unit.name', 'MWH'),
    element('divisible', 'A01'),
    element('blockBid', blockBid),
    element('Period', period.join('\n')),
  ];
  return element('Bid_TimeSeries', parts.join('\n'));
}

/** An invented trader's document. Each series has `points`: `{position: [MW, price]}`. */
export function bidDocument(auction, series: object[], { id = 'BIDS-1', revision = 1 } = {}) {
  const trader = '11XINVENTED-ASH1';
  const parts = [
    element('mRID', id),
    element('revisionNumber', revision),
    element('type', 'A24'),
    coded('sender_MarketParticipant.mRID', trader),
    element('sender_MarketParticipant.marketRole.type', 'A29'),
    coded('receiver_MarketParticipant.mRID', 'TIELINE'),
    element('receiver_MarketParticipant.marketRole.type', 'A07'),
    element('createdDateTime', '2039-12-01T09:00:00Z'),
    interval('period.timeInterval', auction),
    coded('domain.mRID', GB),
    coded('subject_MarketParticipant.mRID', trader),
    element('subject_MarketParticipant.marketRole.type', 'A29'),
    ...series.map((each, index) => seriesOf(auction, each, index)),
  ];
  const namespace = ' xmlns="urn:iec62325.351:tc57wg16:451-3:biddocument:7:1"';
  const root = element('Bid_MarketDocument', parts.join('\n'), namespace);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root}\n`;
}

/** Gives the status and the acknowledgement's text. */
export async function sendDocument(user, { path }, xml: string, idempotencyKey?: string) {
  const request = user.send('PUT', `${path}/bids/document`, undefined, idempotencyKey);
  const { status, body } = await request.type('application/xml').responseType('blob').send(xml);
  return { status, xml: body.toString() };
}

/** The text of each element of that name. */
export function valuesOf(xml: string, name: string) {
  const pattern = new RegExp(`<${name.replaceAll('.', '\\.')}(?: [^>]*)?>([^<]*)<`, 'g');
  return [...xml.matchAll(pattern)].map((match) => match[1]);
}
