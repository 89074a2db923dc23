import { EXIT } from '../exit';
import { Budget } from './case-limits';
import { compute, isFailure, isRecord } from './compute';
import { assertCaseCount, printJson, readJson } from './files';

/** Evidence is `{case, result}`, and its case can be computed without cutting it out first. */
function resultOf(input: unknown, budget: Budget): object {
  return compute(
    isRecord(input) && !('kind' in input) && 'case' in input ? input.case : input,
    budget,
  );
}

export async function calc(file: string): Promise<void> {
  const input = await readJson(file);
  const cases: unknown[] = Array.isArray(input) ? input : [input];
  assertCaseCount(file, cases.length);
  const budget = new Budget();
  const results = cases.map((each) => resultOf(each, budget));
  printJson(Array.isArray(input) ? results : results[0]);
  if (results.some(isFailure)) process.exitCode = EXIT.refused;
}
