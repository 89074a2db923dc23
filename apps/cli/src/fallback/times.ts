import { DateTime } from 'luxon';
import { callTimeFaults } from '#clearing';
import { instantOf, msOf, parseInstant, UK_ZONE, type Instant, type RecordedCall } from '#domain';
import { CommandError, EXIT } from '../exit';

export interface Timed {
  at?: string;
}

export interface CallOptions extends Timed {
  with: string;
  recording: string;
  calledAt?: string;
  summary?: string;
}

/** An ISO time, or a UK time of day on the day of `now`. */
export function timeOf(option: string, text: string, now: Instant): Instant {
  const exact = parseInstant(text);
  if (exact) return exact;
  const [, hour, minute, second = '0'] =
    /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(text) ?? [];
  if (hour !== undefined) {
    const face = {
      hour: Number(hour),
      minute: Number(minute),
      second: Number(second),
      millisecond: 0,
    };
    const time = DateTime.fromMillis(msOf(now), { zone: UK_ZONE }).set(face);
    // On the nights when the clocks change, a time of day can be missing or come twice.
    if (time.hour === face.hour && time.getPossibleOffsets().length === 1)
      return instantOf(time.toMillis());
  }
  const expected =
    'a UK time today, such as 11:04, or a time with its offset, such as 2027-01-14T11:04:00Z';
  throw new CommandError(`${option} must be ${expected}.`, EXIT.usage);
}

export function nowOf({ at }: Timed): Instant {
  // eslint-disable-next-line no-restricted-syntax -- with no database, this is the only clock
  const now = instantOf(Date.now());
  return at === undefined ? now : timeOf('--at', at, now);
}

export function callOf(
  options: CallOptions,
  now: Instant,
  earliest: { at: Instant; name: string },
  summary: string,
): RecordedCall {
  const at = options.calledAt === undefined ? now : timeOf('--called-at', options.calledAt, now);
  const [fault] = callTimeFaults(at, now, earliest);
  if (fault) throw new CommandError(`The call's time ${fault.message}.`);
  return {
    at,
    with: options.with,
    summary: options.summary ?? summary,
    recording: options.recording,
  };
}
