import { inWords, list, serverNowMs } from '../../api';
import { countOf, formatMw, formatPeriod, type Task } from '../../kit';
import { previewOf } from './curtailment/preview-address';
import { periodInWords, PRODUCTS, wayOf, type Auction, type Corridor } from './words';

type NameOf = (corridor: Corridor) => string;

async function auctionTask(auction: Auction, nameOf: NameOf): Promise<Task[]> {
  const { id, status, automatic, contestationEnds } = auction;
  const task = (title: string, tone: Task['tone']): Task => ({
    key: `auction ${id}`,
    kind: 'Capacity',
    title,
    detail: `${nameOf(auction)}, ${PRODUCTS[auction.product].toLowerCase()}, ${periodInWords(auction)}`,
    tone,
    to: `/capacity/auctions/${id}`,
  });
  if (status === 'contested') {
    const raised = await list('/v1/capacity/auctions/{id}/contestations', { path: { id } });
    const open = raised.filter((each) => each.status === 'open');
    return [task(`Answer ${countOf(open.length, 'contestation')} of auction ${id}`, 'warn')];
  }
  if (automatic) return [];
  if (status === 'processing') return [task(`Clear auction ${id}`, 'warn')];
  const mayFinalise =
    status === 'provisional' &&
    (!contestationEnds || Date.parse(contestationEnds) <= serverNowMs());
  return mayFinalise ? [task(`Finalise auction ${id}`, 'warn')] : [];
}

export async function readTasks(): Promise<Task[]> {
  const [links, shortages, auctions, recurring] = await Promise.all([
    list('/v1/interconnectors'),
    list('/v1/capacity/shortages'),
    list('/v1/capacity/auctions', { query: { status: 'live' } }),
    list('/v1/capacity/calendar'),
  ]);
  const nameOf: NameOf = ({ interconnector, direction }) =>
    `${links.find(({ code }) => code === interconnector)?.name ?? interconnector} ${wayOf(direction)}`;
  const toCurtail = shortages.map((shortage): Task => ({
    key: `shortage ${nameOf(shortage)} ${shortage.start}`,
    kind: 'Shortage',
    title: `Curtail ${formatMw(shortage.shortageMw)} on ${nameOf(shortage)}`,
    detail: formatPeriod(shortage, 'CET'),
    dueAt: shortage.start,
    tone: 'bad',
    to: previewOf(shortage),
  }));
  const blocked = recurring
    .filter(({ blockedBy }) => blockedBy)
    .map((entry): Task => ({
      key: `recurring ${entry.id}`,
      kind: 'Capacity',
      title: `The next ${entry.product} auction on ${nameOf(entry)} cannot be announced`,
      detail: inWords(entry.blockedBy ?? ''),
      tone: 'warn',
      to: '/capacity/auctions?tab=recurring',
    }));
  const steps = await Promise.all(auctions.map((auction) => auctionTask(auction, nameOf)));
  return [...toCurtail, ...steps.flat(), ...blocked];
}
