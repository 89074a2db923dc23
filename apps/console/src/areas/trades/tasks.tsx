import { list, type Schema } from '../../api';
import { formatDate, formatMw, type Task } from '../../kit';
import { BuildOutstanding, hasOpenFlag, NotificationActions } from './notification-actions';
import { REQUEST_TITLES, RequestActions } from './request-actions';
import { SuspensionAction } from './suspension-action';

type NameOf = (code: string) => string;

async function requestTasks(nameOf: NameOf): Promise<Task[]> {
  const open = await list('/v1/trade-requests', { query: { status: 'open' } });
  return open
    .filter(({ from }) => from === 'counterparty')
    .map((request) => ({
      key: `request ${request.id}`,
      kind: 'Request',
      title: `${nameOf(request.participant)} ${REQUEST_TITLES[request.type].toLowerCase()} ${formatMw(request.volumeMw)}`,
      detail: request.reason,
      dueAt: request.start,
      tone: 'warn',
      to: `/trades/${request.trade}`,
      action: <RequestActions request={request} />,
    }));
}

async function elexonTasks(nameOf: NameOf): Promise<Task[]> {
  const [files, warnings] = await Promise.all([
    list('/v1/contract-notifications'),
    list('/v1/trade-warnings'),
  ]);
  const replaced = new Set(files.map(({ replaces }) => replaces));
  const pending = files.filter((file) => file.status === 'pending' && !replaced.has(file.sequence));
  const taskOf = (file: Schema<'ContractNotification'>, what: string) => ({
    key: `${what} ${file.sequence}`,
    kind: 'Elexon',
    title: `${what} ${nameOf(file.participant)}’s notification for ${formatDate(file.day)}`,
    to: `/notifications/${file.sequence}`,
    action: <NotificationActions compact notification={file} />,
  });
  const toSend = pending.map((file): Task => {
    const dueAt = warnings.find(({ trade }) => file.trades.includes(trade))?.start;
    return { ...taskOf(file, 'Send'), dueAt, tone: dueAt ? 'bad' : 'info' };
  });
  const flagged = files.filter(hasOpenFlag).map((file): Task => ({
    ...taskOf(file, 'Answer the error in'),
    detail: file.flags.at(-1)?.reason,
    tone: 'warn',
  }));
  const withoutFile = warnings
    .filter(({ trade }) => !pending.some(({ trades }) => trades.includes(trade)))
    .map(({ trade, awaiting, start }): Task => ({
      key: `warning ${trade}`,
      kind: 'Elexon',
      title: `Trade ${trade} awaits its ${awaiting}`,
      dueAt: start,
      tone: 'bad',
      to: '/notifications',
      action: <BuildOutstanding compact />,
    }));
  return [...toSend, ...flagged, ...withoutFile];
}

export async function readTasks(): Promise<Task[]> {
  const participants = await list('/v1/participants');
  const nameOf: NameOf = (code) => participants.find((each) => each.code === code)?.name ?? code;
  const suspensions = participants
    .filter(({ status }) => status === 'suspended')
    .map((participant): Task => ({
      key: `suspension ${participant.code}`,
      kind: 'Suspension',
      title: `${participant.name} is suspended until it gives a remedy`,
      detail: participant.suspensions.at(-1)?.reason,
      to: '/suspensions',
      action: <SuspensionAction participant={participant} />,
    }));
  const others = await Promise.all([requestTasks(nameOf), elexonTasks(nameOf)]);
  return [...others.flat(), ...suspensions];
}
