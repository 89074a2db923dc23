import { fold } from '../table/heading';

/** Bidding zones by short code, with their other names and the EIC codes of their areas. */
const OTHER_NAMES: Readonly<Record<string, readonly string[]>> = {
  GB: ['UK', 'Great Britain', '10YGB----------A'],
  FR: ['France', '10YFR-RTE------C'],
  NL: ['Netherlands', '10YNL----------L'],
  BE: ['Belgium', '10YBE----------2'],
  SEM: [
    'IE(SEM)',
    'I-SEM',
    'IE',
    'NIE',
    '10Y1001A1001A59C',
    '10YIE-1001A00010',
    '10Y1001A1001A016',
  ],
  'DE-LU': ['DE', 'GER', '10Y1001A1001A82H'],
  DK1: ['10YDK-1--------W'],
  DK2: ['10YDK-2--------M'],
  NO1: ['10YNO-1--------2'],
  NO2: ['10YNO-2--------T'],
  NO3: ['10YNO-3--------J'],
  NO4: ['10YNO-4--------9'],
  NO5: ['10Y1001A1001A48H'],
  SE1: ['10Y1001A1001A44P'],
  SE2: ['10Y1001A1001A45N'],
  SE3: ['10Y1001A1001A46L'],
  SE4: ['10Y1001A1001A47J'],
  FI: ['10YFI-1--------U'],
  EE: ['10Y1001A1001A39I'],
  LV: ['10YLV-1001A00074'],
  LT: ['10YLT-1001A0008Q'],
  PL: ['10YPL-AREA-----S'],
  CZ: ['10YCZ-CEPS-----N'],
  AT: ['10YAT-APG------L'],
  CH: ['10YCH-SWISSGRIDZ'],
  ES: ['10YES-REE------0'],
  PT: ['10YPT-REN------W'],
};

const CODE_BY_NAME = new Map(
  Object.entries(OTHER_NAMES).flatMap(([code, names]) =>
    [code, ...names].map((name) => [fold(name), code] as const),
  ),
);

export const KNOWN_ZONES = `is not a known bidding zone: use ${Object.keys(OTHER_NAMES).join(', ')}`;

/** ENTSO-E writes `BZN|` before the name of a zone. */
export function zoneNamed(name: string): string | undefined {
  return CODE_BY_NAME.get(fold(name.replace(/^BZN\|/i, '')));
}

/** The EIC code of a bidding zone. */
export function areaCodeOf(zone: string): string | undefined {
  return OTHER_NAMES[zone]?.find((name) => name.startsWith('10Y'));
}
