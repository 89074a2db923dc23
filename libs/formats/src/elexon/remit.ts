import { z } from 'zod';
import { msOf, type Outage, type OutageMessage } from '#domain';
import { checkedInterval, hasField, ImpossibleRecord, readRecords } from '../documents/records';
import { count, decimal, instant, list, maybe, name } from '../documents/values';
import type { Flow } from '../market/borders';
import { flattenOutages } from '../market/flatten-outages';
import { naming } from '../market/naming';
import type { MarketFile } from '../market/market-file';
import { refuseContradictions } from '../market/option-checks';
import { publishedFile } from '../market/published-file';
import type { ReadOptions } from '../read-options';
import { refusedFile } from '../table/unreadable-file';
import { flowOfAsset, isLinkUnit } from './remit-asset';

const NTC_REDUCTION = /\bNTCs?\b|net transfer capacity/i;

const MESSAGE = z.looseObject({
  mrid: name,
  revisionNumber: count,
  publishTime: maybe(instant),
  assetId: maybe(name),
  affectedUnit: maybe(name),
  eventStatus: maybe(name),
  cause: maybe(z.string()),
  outageProfile: list,
});
type Message = z.infer<typeof MESSAGE>;

const STEP = z.object({ startTime: instant, endTime: instant, capacity: decimal });

const PASSED_OVER = {
  other: 'Left out, as not about an interconnector',
  unknown: 'Left out, as the interconnector is not known',
  dismissed: 'Left out, as dismissed',
  restriction: 'Left out, as an NTC reduction is a restriction and not an outage',
};

export function readRemit(records: readonly unknown[], options: ReadOptions): MarketFile {
  if (!records.some((record) => hasField(record, 'assetId') || hasField(record, 'eventStatus'))) {
    const message =
      'lists the ids of REMIT messages without their content: fetch the messages by id';
    throw refusedFile('unrecognised-file', message);
  }
  const warnings: string[] = [];
  const source = { label: 'message', namedBy: ['mrid'], schema: MESSAGE, warnings };
  const passedOver = new Map<string, string[]>();
  const passOver = (why: keyof typeof PASSED_OVER, what: string): [] => {
    const named = passedOver.get(PASSED_OVER[why]) ?? [];
    named.push(what);
    passedOver.set(PASSED_OVER[why], named);
    return [];
  };

  const revisions = latestRevisions(readRecords(records, source, (message) => [message]));
  const messages = revisions.flatMap((message): OutageMessage[] => {
    const { mrid, revisionNumber: revision, assetId, affectedUnit, cause = '' } = message;
    const asset = [assetId, affectedUnit].find((each) => each !== undefined && isLinkUnit(each));
    if (asset === undefined) return passOver('other', assetId ?? affectedUnit ?? mrid);
    const flow = flowOfAsset(asset, options.links);
    if (!flow) return passOver('unknown', asset);

    const named = { message: mrid, revision, interconnector: flow.interconnector };
    if (isDismissed(message)) return [{ ...named, outages: passOver('dismissed', mrid) }];
    if (NTC_REDUCTION.test(cause)) return [{ ...named, outages: passOver('restriction', mrid) }];
    const outages = outagesOf(message, flow, warnings);
    // A revision that cannot be read must not pass for a withdrawal.
    return outages.length > 0 ? [{ ...named, outages }] : [];
  });

  refuseContradictions(messages, options);
  const notes = [...passedOver].flatMap(([why, names]) => naming(why, names));
  const rows = messages.flatMap(({ outages }) => outages);
  return {
    ...publishedFile('outages', { rows, warnings: [...notes, ...warnings] }, options),
    messages,
  };
}

function isDismissed({ eventStatus = '' }: Message): boolean {
  return /^(dismissed|cancelled|withdrawn)$/i.test(eventStatus);
}

/** A message can be dismissed, or published again, under the same revision number. */
function latestRevisions(messages: readonly Message[]): Message[] {
  const publishedMs = ({ publishTime }: Message): number => (publishTime ? msOf(publishTime) : 0);
  const oldestFirst = messages.toSorted(
    (a, b) =>
      a.revisionNumber - b.revisionNumber ||
      publishedMs(a) - publishedMs(b) ||
      Number(isDismissed(a)) - Number(isDismissed(b)),
  );
  return [...new Map(oldestFirst.map((message) => [message.mrid, message])).values()];
}

function outagesOf(message: Message, flow: Flow, warnings: string[]): Outage[] {
  const { eventStartTime: startTime, eventEndTime: endTime, availableCapacity: capacity } = message;
  const steps =
    message.outageProfile.length > 0 ? message.outageProfile : [{ startTime, endTime, capacity }];
  const source = { label: `message ${message.mrid}, step`, schema: STEP, warnings };
  const outages = readRecords(steps, source, (step) => {
    // Some owners write what leaves GB as negative.
    if (step.capacity.lt(0) && flow.direction === 'to-gb') {
      throw new ImpossibleRecord('its capacity towards GB is negative');
    }
    const interval = checkedInterval(step.startTime, step.endTime);
    return [{ ...flow, ...interval, availableMw: step.capacity.abs().toNumber() }];
  });
  return flattenOutages(outages);
}
