import type { ReactNode } from 'react';
import { useNow } from '../api';
import { formatMoney, formatNumber, MISSING, type Figure } from './numbers';
import { formatDuration, formatPeriod, formatTime, instantOf } from './times';
import type { Interval, Moment, TimeStyle, Zone } from './times';
import { useZone } from './zone';

export type Tone = 'neutral' | 'info' | 'good' | 'warn' | 'bad';
type Maybe<Value> = Value | null | undefined;

export function Num(props: { value: Maybe<Figure>; unit?: string; decimals?: number }) {
  const text = formatNumber(props.value, props.decimals);
  return (
    <span className="figure">
      {text}
      {props.unit && text !== MISSING && <span className="unit"> {props.unit}</span>}
    </span>
  );
}

export function Money(props: { value: Maybe<Figure>; currency?: string; per?: string }) {
  const text = formatMoney(props.value, props.currency);
  return (
    <span className="figure">
      {text}
      {props.per && text !== MISSING && <span className="unit">/{props.per}</span>}
    </span>
  );
}

const otherThan = (zone: Zone): Zone => (zone === 'UK' ? 'CET' : 'UK');

/** In the reader's zone unless one is given. The other zone is its tooltip, or follows it. */
export function Time(props: {
  at: Maybe<Moment>;
  format?: TimeStyle;
  zone?: Zone;
  both?: boolean;
}) {
  const chosen = useZone();
  const { at, format, zone = chosen, both } = props;
  if (at === null || at === undefined) return MISSING;
  return (
    <time className="figure" dateTime={instantOf(at)} title={formatTime(at, otherThan(zone))}>
      {formatTime(at, zone, format)}
      {both && <span className="unit"> ({formatTime(at, otherThan(zone), 'time')})</span>}
    </time>
  );
}

export function Period(props: { of: Interval; format?: TimeStyle; zone?: Zone }) {
  const chosen = useZone();
  const { of, format, zone = chosen } = props;
  return (
    <span className="figure" title={formatPeriod(of, otherThan(zone), 'full')}>
      {formatPeriod(of, zone, format)}
    </span>
  );
}

/** The time left on the server's clock. It turns amber at five minutes, and red at one. */
export function Countdown({ to, passed = 'Passed' }: { to: string; passed?: ReactNode }) {
  const leftMs = Date.parse(to) - useNow();
  if (leftMs <= 0) return <span>{passed}</span>;
  const tone = leftMs <= 60_000 ? 'bad' : leftMs <= 300_000 ? 'warn' : undefined;
  return (
    <span role="timer" className="figure toned" data-tone={tone}>
      {formatDuration(leftMs)}
    </span>
  );
}

/** `failure-summary` and `failureSummary` read as "Failure summary". */
export function wordsOf(code: string): string {
  const words = code
    .replace(/[-_.]/g, ' ')
    .replace(/(?<=[a-z])[A-Z]/g, (c) => ` ${c.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}

const USUAL: Record<Exclude<Tone, 'neutral'>, string> = {
  good: 'open registered delivered settled paid approved accepted granted done active final upheld sent',
  info: 'scheduled notified provisional running reviewed invoiced due assessed',
  warn: 'processing pending onboarding preliminary queued proposed held invited',
  bad: 'suspended defaulted overdue failed rejected refused blocked disputed',
};
const TONES = new Map(
  Object.entries(USUAL).flatMap(([tone, codes]) => codes.split(' ').map((code) => [code, tone])),
);

/** A status in words. The usual ones have their tone already. */
export function Status(props: { of?: string; tone?: Tone; children?: ReactNode }) {
  const { of = '', tone = TONES.get(of) ?? 'neutral', children = wordsOf(of) } = props;
  return (
    <span className="status" data-tone={tone}>
      {children}
    </span>
  );
}
