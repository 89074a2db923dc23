import { STAGES, SYSTEM_OPERATORS, type NtcLimit } from '#domain';
import type { ReadOptions } from '../read-options';
import { countFromOne, linkMegawatts } from '../table/cells/quantities';
import { ukTime } from '../table/cells/times';
import { Refusal } from '../table/column';
import { distinctive, optional, required, type Fields, type Template } from './field';
import { orNone, reason, saysNone, word } from './formats';
import { atGate, INTERVAL, linkField } from './shared-fields';

const DIRECTIONS = [
  ['toGbMw', 'toGbReason'],
  ['fromGbMw', 'fromGbReason'],
] as const;

const NOT_A_LIMIT = new Refusal(
  'limit-without-restriction',
  'is a limit, but its reason says that there is no restriction: write "none", or the real reason',
);

export function limitsTemplate(options: ReadOptions): Template<NtcLimit> {
  const fields: Fields<NtcLimit> = {
    interconnector: linkField(options),
    operator: required(['Operator'], word(SYSTEM_OPERATORS)),
    ...atGate(STAGES),
    ...INTERVAL,
    toGbMw: distinctive(['Limit To GB (MW)'], orNone(linkMegawatts)),
    fromGbMw: distinctive(['Limit From GB (MW)'], orNone(linkMegawatts)),
    toGbReason: optional(['Reason To GB'], reason),
    fromGbReason: optional(['Reason From GB'], reason),
    uploadedAt: optional(['Uploaded At'], ukTime),
    version: optional(['Version'], countFromOne),
  };
  return {
    fields,
    check(values, row) {
      for (const [limit, why] of DIRECTIONS) {
        if (typeof values[limit] === 'number' && saysNone(values[why] ?? '')) {
          row.refuse(fields[limit].column, NOT_A_LIMIT);
        }
      }
    },
    example: [
      'IFA1,remote,day-ahead,,14/07/2027 17:00,14/07/2027 19:00,1500,none,,,,',
      'IFA1,neso,intraday,2,14/07/2027 17:00,14/07/2027 18:00,none,350,,Voltage,14/07/2027 09:30,',
    ],
  };
}
