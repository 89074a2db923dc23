import { serverNowMs, useHasRole, useList } from '../../../api';
import { dateOf, formatDate, Panel, Refused, type Slots } from '../../../kit';
import { plusDays, today } from '../months';
import { shaped } from '../reads';
import type { DefaultCase } from '../shapes';
import { AppealPanel, MakeAppeal } from './appeal';
import { DefaultPanel } from './default-case';

/** Procurement Framework 11.18. */
const APPEAL_DAYS = 30;

export default function TradeCases({ trade }: Slots['trade']) {
  const isParticipant = useHasRole('participant');
  const query = { participant: trade.participant };
  const defaults = shaped<DefaultCase[]>(useList('/v1/settlement/defaults', { query }));
  const all = useList('/v1/settlement/appeals', { query });
  const defaulted = defaults.data?.find((each) => each.trade === trade.id);
  const appeals = all.data?.filter((each) => each.trade === trade.id);
  const lastDay = plusDays(dateOf(Date.parse(trade.end) - 1, 'UK'), APPEAL_DAYS);
  const mayAppeal =
    isParticipant &&
    !trade.test &&
    trade.status !== 'cancelled' &&
    Date.parse(trade.end) <= serverNowMs() &&
    today() <= lastDay &&
    appeals?.every(({ status }) => status === 'rejected');
  return (
    <>
      <Refused error={defaults.error ?? all.error} />
      {defaulted && <DefaultPanel of={defaulted} />}
      {appeals?.map((appeal) => (
        <AppealPanel key={appeal.id} appeal={appeal} />
      ))}
      {mayAppeal && (
        <Panel title="Manifest Error" actions={<MakeAppeal trade={trade.id} />}>
          If the price was an obvious error with serious consequences, you can appeal until the end
          of {formatDate(lastDay)}, UK time.
        </Panel>
      )}
    </>
  );
}
