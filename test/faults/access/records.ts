import { SETTLEMENT } from '../../harness/back-office';
import { bid } from '../../harness/capacity';
import { HOUR, offer } from '../../harness/market';
import { CAPACITY } from '../../harness/rights';
import { APPEAL, BAND, CLAIM, DAY, MONTH, PLAN } from './scene';

/** A route, the values of its path's parameters, and a valid body or a query. */
export type Row = [route: string, values: unknown[], input?: object | string];

const reason = { reason: 'As discussed' };
const each = (prefix: string, endings: string[], values: unknown[]) =>
  endings.map((ending): Row => [prefix + ending, values]);

/** Last, those that end the record. */
export function accountRows(account): Row[] {
  const { colleague, personalKey, sharedKey, hook, webhook, delivery, session } = account;
  const invited = { ...account.membership, name: 'New', email: `new-${colleague.email}` };
  return [
    ['POST /v1/users', [], invited],
    ['PATCH /v1/users/{id}', [colleague.id], { name: 'Renamed' }],
    ...each('POST /v1/users/{id}/', ['links', 'disable', 'enable'], [colleague.id]),
    ['DELETE /v1/users/{id}/totp', [colleague.id]],
    ['POST /v1/me/deliveries/{id}/retry', [delivery.id]],
    ['PUT /v1/me/webhooks/{id}', [webhook.id], hook],
    ...each('POST /v1/me/webhooks/{id}/', ['secret', 'test'], [webhook.id]),
    ['DELETE /v1/me/webhooks/{id}', [webhook.id]],
    ['DELETE /v1/account/api-keys/{id}', [personalKey.id]],
    ['DELETE /v1/organisation/api-keys/{id}', [sharedKey.id]],
    ['DELETE /v1/account/sessions/{id}', [session.id]],
  ];
}

function billingRows(statement, invoice, dispute, file, claim): Row[] {
  const forms = ['', '.csv', '.xlsx'];
  const ofStatement = [...forms, '/lines', '/evidence'];
  return [
    ...each(`GET ${SETTLEMENT}/statements/{id}`, ofStatement, [statement.id]),
    ...each(`GET ${SETTLEMENT}/invoices/{number}`, [...forms, '.pdf'], [invoice.number]),
    [`POST ${SETTLEMENT}/statements/{id}/disputes`, [statement.id], claim],
    [`GET ${SETTLEMENT}/disputes/{id}`, [dispute.id]],
    [`POST ${SETTLEMENT}/disputes/{id}/files`, [dispute.id], Buffer.from('More figures')],
    [`GET ${SETTLEMENT}/disputes/{id}/files/{file}`, [dispute.id, file.id]],
  ];
}

/** What ASH and the link's owner both see. */
function rightsRows({ transfer, document, curtailment }): Row[] {
  return [
    [`GET ${CAPACITY}/transfers/{id}`, [transfer.id]],
    ...each(`GET ${CAPACITY}/rights-documents/{id}`, ['', '.xml'], [document.id]),
    [`GET ${CAPACITY}/curtailments/{id}`, [curtailment.id]],
  ];
}

export function ashsRows(has): Row[] {
  const [trade, { sequence }] = [has.trade.id, has.notification];
  const summary = { summary: 'A fault', remedy: 'Mended' };
  return [
    ...each('GET /v1/participants/{code}', ['', '/limits', '/ecvn-authorisation'], ['ASH']),
    ['PUT /v1/participants/{code}/limits', ['ASH'], { maxVolumeMw: 1 }],
    ['GET /v1/trades/{id}', [trade]],
    ['POST /v1/trades/{id}/requests', [trade], { type: 'problem', ...reason }],
    ['GET /v1/trade-requests/{id}', [has.ownRequest.id]],
    ['POST /v1/trade-requests/{id}/failure-summary', [has.ownRequest.id], summary],
    ['POST /v1/trade-requests/{id}/grant', [has.operatorsRequest.id], reason],
    ['POST /v1/trade-requests/{id}/refuse', [has.operatorsRequest.id], reason],
    ['GET /v1/contract-notifications/{sequence}', [sequence]],
    ['POST /v1/contract-notifications/{sequence}/flag', [sequence], reason],
    [`GET ${CAPACITY}/credit/{participant}`, ['ASH']],
    [`POST ${CAPACITY}/transfers/{id}/withdraw`, [has.transfer.id]],
    [`DELETE ${CAPACITY}/standing-nominations/{id}`, [has.standing.id]],
    ...rightsRows(has),
    ...each(
      `GET ${SETTLEMENT}/trade-statements/{month}/{participant}`,
      ['', '.csv'],
      [MONTH, 'ASH'],
    ),
    [`GET ${SETTLEMENT}/defaults/{trade}`, [trade]],
    [`POST ${SETTLEMENT}/appeals`, [], { trade, ...APPEAL }],
    [`GET ${SETTLEMENT}/appeals/{id}`, [has.appeal.id]],
    ...billingRows(has.statement, has.invoice, has.dispute, has.file, { trade, ...CLAIM }),
  ];
}

/** CEDAR is the receiver of ASH's transfer. */
export function cedarsRows({ transfer }): Row[] {
  return each(`POST ${CAPACITY}/transfers/{id}/`, ['confirm', 'decline'], [transfer.id]);
}

export function ownersRows(has): Row[] {
  const { ownersStatement, ownersInvoice, ownersDispute, ownersFile, ownersClaim } = has;
  const flow = { ...BAND, participant: 'ASH', madeAt: '2040-01-14T09:00:00Z' };
  const month = `GET ${SETTLEMENT}/capacity-months/{interconnector}/{month}`;
  return [
    ['POST /v1/nominations', [], { nominations: [flow] }],
    ['POST /v1/nominations/completeness', [], { interconnector: 'NEMO', from: DAY, to: DAY }],
    [`POST ${CAPACITY}/links/{link}/capability-changes`, ['NEMO'], { ...HOUR, capabilityMw: 1 }],
    [`GET ${CAPACITY}/curtailments/{id}/evidence`, [has.curtailment.id]],
    ...rightsRows(has),
    ...each(month, ['', '/evidence'], ['NEMO', MONTH]),
    [`GET ${SETTLEMENT}/coverage`, [], 'interconnector=NEMO&month=2001-01'],
    [`GET ${SETTLEMENT}/picture`, [], 'interconnector=NEMO&day=2001-01-14'],
    [`GET ${SETTLEMENT}/icf/{id}`, [has.icf.id]],
    ...billingRows(ownersStatement, ownersInvoice, ownersDispute, ownersFile, ownersClaim),
  ];
}

/** The path names something of the whole market's, in which each caller has only its own part. */
export function sharedRows({ auction, sale }): Row[] {
  const file = Buffer.from('A file that is never read, as the window has closed');
  const bidding = (path: string, id: string, bids: object[]): Row[] => [
    ...each(`GET ${path}`, ['', '/bids', '/bids/acknowledgement', '/bids/template'], [id]),
    [`PUT ${path}/bids`, [id], { bids }],
    [`DELETE ${path}/bids`, [id]],
    [`POST ${path}/bids/check`, [id], { bids }],
    [`PUT ${path}/bids/file`, [id], file],
    [`POST ${path}/bids/file/check`, [id], file],
    [`POST ${path}/bids/file/read`, [id], file],
  ];
  const ofSale = `${CAPACITY}/auctions/{id}`;
  const defaults = `${CAPACITY}/default-bids/{link}/{direction}/{product}`;
  const ofLink = `${CAPACITY}/links/{link}`;
  const gate = `${ofLink}/days/{day}/gates/{gate}/nominations`;
  return [
    ...bidding('/v1/auctions/{id}', auction.id, [offer(1, '1.00')]),
    ['GET /v1/auctions/{id}/bids/outcomes', [auction.id]],
    ...bidding(ofSale, sale.id, [bid(1, '1.00')]),
    [`PUT ${ofSale}/bids/document`, [sale.id], file],
    ...each(`GET ${ofSale}/`, ['returns', 'result', 'result/document', 'contestations'], [sale.id]),
    [`POST ${ofSale}/returns`, [sale.id], { volumeMw: 0 }],
    [`POST ${ofSale}/contestations`, [sale.id], reason],
    [`PUT ${defaults}`, ['NEMO', 'to-gb', 'yearly'], { bids: [bid(1, '1.00')] }],
    [`DELETE ${defaults}`, ['NEMO', 'to-gb', 'yearly']],
    ...each(`GET ${CAPACITY}/plans/{link}/{direction}/{year}`, ['', '/evidence'], PLAN.split('/')),
    ...each(`GET ${ofLink}/`, ['terms', 'capability-changes'], ['NEMO']),
    [`GET ${ofLink}/capability`, ['NEMO'], `day=${DAY}`],
    ...each(`GET ${ofLink}/days/{day}`, ['', '/claims'], ['NEMO', DAY]),
    [`GET ${gate}`, ['NEMO', DAY, 'long-term']],
    [`PUT ${gate}`, ['NEMO', DAY, 'long-term'], { nominations: [] }],
    ['GET /v1/interconnectors/{code}/facts', ['NEMO']],
    [`GET ${SETTLEMENT}/trade-statements/{month}`, [MONTH]],
    [`GET ${SETTLEMENT}/templates/{kind}.csv`, ['ntc-limits']],
    [`GET ${SETTLEMENT}/market-data/{kind}`, ['ntc-limits']],
  ];
}

export function requestOf([route, values, input]: Row) {
  const left = [...values];
  const [method, path] = route.replace(/{\w+}/g, () => String(left.shift())).split(' ');
  return typeof input === 'string'
    ? { method, path: `${path}?${input}` }
    : { method, path, body: input };
}
