/** The links that Tieline ships with, by code, and the other names that files give them. */
const OTHER_NAMES: Readonly<Record<string, readonly string[]>> = {
  IFA1: ['IFA', 'IF1', 'FRAN1'],
  IFA2: ['IF2'],
  BN: ['BritNed', 'BDL'],
  NEMO: ['Nemo Link', 'NLL'],
  EL: ['ElecLink', 'EL1', 'ELEC1'],
  VKL: ['Viking Link', 'VKL1'],
  NSL: ['North Sea Link'],
  MOYLE: [],
  EWIC: ['East-West', 'EWIC1'],
  GREENLINK: [],
};

export const INTERCONNECTOR_CODES: readonly string[] = Object.keys(OTHER_NAMES);

function fold(name: string): string {
  return name.toUpperCase().replace(/[\s_-]/g, '');
}

const CODE_BY_NAME = new Map(
  Object.entries(OTHER_NAMES).flatMap(([code, names]) =>
    [code, ...names].map((name) => [fold(name), code] as const),
  ),
);

/** The code of a link from any of its names, whatever their letter case and spacing. */
export function interconnectorNamed(name: string): string | undefined {
  return CODE_BY_NAME.get(fold(name));
}
