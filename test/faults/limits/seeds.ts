import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { TEMPLATES } from '#formats';
import { bidDocument } from '../../harness/bid-document';
import { ROOT } from '../../harness/cli';
import { offersCsv } from '../../harness/fallback';
import { TOKEN, type Api } from '../../harness/publishers';
import { entsoe } from '../../harness/publishers-entsoe';
import { elexon, elia, hmrcFile, jao, remitMessage } from '../../harness/publishers-others';

/** Valid input, and the reader that it is for. */
export interface Seed {
  reader: string;
  text: string;
  options?: object;
}

const HOUR = '14/07/2027 17:00,14/07/2027 18:00';
const DAY = { start: '2027-07-13T22:00:00Z', end: '2027-07-14T22:00:00Z' };
const BIDS = readFileSync(join(ROOT, 'test/files/bids.csv'), 'utf8');
const LOTS = `Lot Number,Trade Direction,Volume (MW),Unit,Start Time,End Time,Default Price,Bid Deadline\n1,Buy,600,NEMO/BN,${HOUR},80.00,14/07/2027 14:35\n`;
const NOMINATIONS = `Participant,Interconnector,Direction,Start Time,End Time,Volume (MW),Made At,Measured At\nASH,BN,to-gb,${HOUR},102,14/07/2027 15:02,gb\n`;

const file = (text: string, options?: object): Seed => ({ reader: 'file', text, options });

function replyOf(api: Api, path: string, query: Record<string, string> = {}) {
  const call = {
    path,
    query: new URLSearchParams(query),
    headers: { auth_api_key: TOKEN },
    atMs: 0,
  };
  const { body } = api(call) as { body: unknown };
  return typeof body === 'string' ? body : JSON.stringify(body);
}

function entsoeReply(documentType: string, more = {}) {
  const areas = { in_Domain: '10YGB----------A', out_Domain: '10YBE----------2' };
  const period = { periodStart: '202707132200', periodEnd: '202707142200' };
  return replyOf(entsoe(), '', {
    securityToken: TOKEN,
    documentType,
    ...areas,
    ...period,
    ...more,
  });
}

export const TABLES: Seed[] = [
  ...Object.values(TEMPLATES).map(({ headings, example }) =>
    file(`${[headings, ...example].join('\n')}\n`),
  ),
  ...[BIDS, LOTS, NOMINATIONS].map((text) => file(text)),
  { reader: 'bids', text: BIDS },
  { reader: 'bids', text: offersCsv([150, '121.50'], [40, '130.00']) },
  { reader: 'lots', text: LOTS },
  { reader: 'nominations', text: NOMINATIONS },
  {
    reader: 'capacity-bids',
    text: `Start Time,End Time,Volume (MW),Price (€/MWh)\n${HOUR},50,3.25\n`,
  },
];

const BID_DOCUMENT = bidDocument({ id: 'A-1', ...DAY }, [
  { points: { 1: [50, '3.25'], 2: [20, '1.00'] } },
]);

export const DOCUMENTS: Seed[] = [
  file(entsoeReply('A44', { in_Domain: '10YBE----------2' })),
  file(entsoeReply('A26', { businessType: 'B08' }), { interconnector: 'NEMO' }),
  file(entsoeReply('A31', { 'auction.Type': 'A02', 'contract_MarketAgreement.Type': 'A01' }), {
    interconnector: 'NEMO',
  }),
  file(hmrcFile('2027-07', '1.1712')),
  file(
    '<export><ImbalancePrice><Record><DATE>02/03/2027</DATE><PTU>1</PTU><PERIOD_FROM>00:00</PERIOD_FROM><TAKE_FROM_SYSTEM>90</TAKE_FROM_SYSTEM><FEED_INTO_SYSTEM>30</FEED_INTO_SYSTEM><REGULATION_STATE>2</REGULATION_STATE></Record></ImbalancePrice></export>',
  ),
  file(BID_DOCUMENT),
  { reader: 'capacity-bids', text: BID_DOCUMENT },
];

const AUCTIONS = { corridor: 'NLL-BE-GB', horizon: 'Daily', fromdate: DAY.start, todate: DAY.end };
const NORD_POOL = {
  market: 'N2EX_DayAhead',
  currency: 'GBP',
  multiAreaEntries: [
    { deliveryStart: DAY.start, deliveryEnd: '2027-07-13T23:00:00Z', entryPerArea: { UK: 81.5 } },
  ],
};

export const REPLIES: Seed[] = [
  file(replyOf(elexon({ '2027-07-14': 3 }), '/balancing/settlement/system-prices/2027-07-14')),
  file(JSON.stringify({ data: [1, 2].map((id) => remitMessage(id, { assetId: 'I_ING-NEMO1' })) }), {
    interconnector: 'NEMO',
  }),
  file(replyOf(jao(['2027-07-14']), '/getauctions', AUCTIONS)),
  file(replyOf(jao([]), '/getbids', { auctionid: 'NLL-BE-GB-Daily-270714-01' }), {
    auction: 'NLL-BE-GB-D-DAILY-------270714-01',
  }),
  file(
    replyOf(elia(DAY.end), '/catalog/datasets/ods134/records', {
      where: `datetime >= "${DAY.start}" and datetime < "${DAY.end}"`,
      order_by: 'datetime',
    }),
  ),
  file(JSON.stringify(NORD_POOL)),
  file(
    JSON.stringify({
      'england-and-wales': { events: [{ title: 'Invented', date: '2027-01-01' }] },
    }),
  ),
];

export const CASES: Seed[] = readdirSync(join(ROOT, 'test/cases'))
  .sort()
  .map((name) => JSON.parse(readFileSync(join(ROOT, 'test/cases', name), 'utf8')))
  .map((evidence) => ({ reader: 'calc', text: JSON.stringify(evidence.case) }));

/** The publishers' own files, where they are at hand. A long table is cut to its first lines. */
export function publishedSeeds(ending: string): Seed[] {
  const folder = process.env.TIELINE_PUBLISHED_DIR;
  if (!folder) return [];
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .sort()
    .map((name) => join(folder, name))
    .filter((path) => path.endsWith(ending) && (ending === '.csv' || statSync(path).size < 30_000))
    .map((path) => readFileSync(path, 'utf8'))
    .map((text) => file(ending === '.csv' ? `${text.split('\n', 12).join('\n')}\n` : text));
}
