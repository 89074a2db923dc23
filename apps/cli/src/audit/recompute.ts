import { compute, isRecord } from '../offline/compute';
import { differencesOf } from '../offline/differences';

export interface Evidence {
  case: unknown;
  result: unknown;
}

const FAULTS_SHOWN = 5;

/** How a stored result, or list of them, differs from what its case gives today. */
export function recomputed(evidence: Evidence): string[] {
  const [cases, results] = [[evidence.case].flat(), [evidence.result].flat()];
  const states = (result: unknown): result is Record<string, unknown> =>
    isRecord(result) && Object.keys(result).length > 0;
  if (cases.length !== results.length || !results.every(states))
    return ['its results do not match its cases'];
  const faults = results
    .flatMap((result, index) => differencesOf(result, compute(cases[index])))
    .map((fault) => fault.replace('the file has', 'the record has'));
  const more = faults.length - FAULTS_SHOWN;
  return more > 0 ? [...faults.slice(0, FAULTS_SHOWN), `and ${more} more differences`] : faults;
}
