import { get, list, type Schema } from '../../api';
import { countOf, type Task } from '../../kit';
import { ConfirmationActions } from './confirmations';
import { HeldActions } from './held-actions';
import { causeOf } from './messages-table';

type Confirmation = Schema<'TradeConfirmation'>;

async function heldTasks(): Promise<Task[]> {
  const held = await list('/v1/fallback/messages', { query: { status: 'held' } });
  return held.map((message) => ({
    key: `held ${message.id}`,
    kind: 'Held mail',
    title: `Call to check the message from ${message.from ?? 'an unclear sender'}`,
    detail: causeOf(message),
    tone: 'warn',
    to: `/fallback/messages/${message.id}`,
    action: <HeldActions compact message={message} />,
  }));
}

async function confirmationTasks(): Promise<Task[]> {
  const [awaited, participants] = await Promise.all([
    list('/v1/fallback/confirmations', { query: { status: 'awaiting' } }),
    list('/v1/participants'),
  ]);
  const groups = new Map<string, [Confirmation, ...Confirmation[]]>();
  for (const trade of awaited) {
    const key = `${trade.auction} ${trade.participant}`;
    groups.set(key, [trade, ...(groups.get(key) ?? [])]);
  }
  return [...groups].map(([key, trades]) => {
    const [{ auction, participant }] = trades;
    const name = participants.find(({ code }) => code === participant)?.name ?? participant;
    return {
      key,
      kind: 'Confirmation',
      title: `${name} has not confirmed ${countOf(trades.length, 'trade')}`,
      dueAt: trades.map(({ start }) => start).sort()[0],
      tone: 'bad',
      to: `/auctions/${auction}`,
      action: <ConfirmationActions trades={trades} />,
    };
  });
}

export async function readTasks(): Promise<Task[]> {
  const { mailboxes, heldMessages, awaitedConfirmations } = await get('/v1/fallback');
  const outages = mailboxes
    .filter(({ fault }) => fault !== null)
    .map(({ name, address, fault }): Task => ({
      key: name,
      kind: 'Mailbox',
      title: `${address} cannot be read`,
      detail: fault,
      tone: 'bad',
      to: '/fallback',
    }));
  return [
    ...outages,
    ...(heldMessages > 0 ? await heldTasks() : []),
    ...(awaitedConfirmations > 0 ? await confirmationTasks() : []),
  ];
}
