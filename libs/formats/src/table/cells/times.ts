import { FixedOffsetZone, type Zone } from 'luxon';
import { instantOf, type Instant } from '#domain';
import { FileRefusal, Refusal, type CellContext, type CellType } from '../column';
import { fold } from '../heading';
import { writtenTime } from './clock-text';
import { instantsAt, UK } from './wall-clock';

const UTC = FixedOffsetZone.utcInstance;

/** CET is left out on purpose: people write it all year, for two different offsets. */
const NAMED_ZONES: readonly (readonly [RegExp, Zone])[] = [
  [/^(z|utc|gmt)(time)?$/, UTC],
  [/^bst$/, FixedOffsetZone.instance(60)],
  [/^(uk|uklocal|local|london|europelondon|gmtbst|bstgmt|gmtorbst)(time)?$/, UK],
];
const OFFSET = /^(?:utc|gmt)? ?([+-])(0?\d|1[0-4])(?::?([0-5]\d))?$/i;
const FORMAT_HINT = /(ddmm+yy(yy)?|yyyymmdd)?(t?hhmm(ss)?)?/g;
const ZONE_IN_TITLE =
  /\b(?:times|time ?zone)\b.{0,20}?\b(GMT ?\/ ?BST|(?:UTC|GMT)(?: ?[+-][\d:]+)?|BST|CES?T)\b/i;

const ZONES_KNOWN = 'use GMT, BST, UTC or an offset such as +01:00';

/** For files that people type. */
export const ukTime = timeIn(UK);
export const utcTime = timeIn(UTC);

/** A time that is in `usualZone` unless its cell, its row or its heading says otherwise. */
function timeIn(usualZone: Zone): CellType<Instant> {
  return {
    refuseNote(note) {
      const zone = note.replace(FORMAT_HINT, '');
      if (zone === '' || zoneNamed(zone)) return undefined;
      if (note.includes('mmddyy')) {
        return new Refusal('month-first-date', 'says that months come first: dates are day first');
      }
      return new Refusal('unknown-zone', 'names a zone other than UK time, GMT, BST or UTC');
    },
    read(cell, context) {
      const written = writtenTime(cell);
      if (written instanceof Refusal) return written;
      const names = written.zone === '' ? zonesAround(context) : [written.zone];
      const instants = new Set<Instant>();
      for (const name of names) {
        const zone = name === undefined ? usualZone : zoneNamed(name);
        if (!zone)
          return new Refusal('unknown-zone', `is given in "${name ?? ''}": ${ZONES_KNOWN}`);
        const instant = instantIn(zone, written.clockMs);
        if (instant instanceof Refusal) return instant;
        instants.add(instant);
      }
      const [instant, other] = instants;
      if (instant !== undefined && other === undefined) return instant;
      const message = `could be ${[...instants].join(' or ')}, as the file's title, note, heading or row names another zone: write the zone after the time`;
      return new FileRefusal('ambiguous-time', message);
    },
  };
}

/**
 * The zones that an unmarked time must agree in, where `undefined` is the usual one. A title is
 * free text, so it can raise a doubt but never settle one.
 */
function zonesAround({ note, rowZone, title }: CellContext): (string | undefined)[] {
  const stated = [rowZone, note.replace(FORMAT_HINT, '')].filter((name) => name !== '');
  if (stated.length > 0) return stated;
  const inTitle = ZONE_IN_TITLE.exec(title)?.[1];
  return inTitle === undefined ? [undefined] : [undefined, inTitle];
}

function zoneNamed(name: string): Zone | undefined {
  const [, sign, hours, minutes = 0] = OFFSET.exec(name.replace(/^\((.*)\)$/, '$1')) ?? [];
  if (sign === undefined) return NAMED_ZONES.find(([names]) => names.test(fold(name)))?.[1];
  return FixedOffsetZone.instance((sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)));
}

function instantIn(zone: Zone, clockMs: number): Instant | Refusal {
  const [ms, other] = instantsAt(zone, clockMs);
  if (ms === undefined) {
    const message = 'is in the hour that the clocks skip in spring: add GMT or BST';
    return new FileRefusal('ambiguous-time', message);
  }
  if (other !== undefined) {
    const message =
      'happens twice as the clocks go back: add BST for the first, GMT for the second';
    return new FileRefusal('ambiguous-time', message);
  }
  return instantOf(ms);
}
