import { EXIT } from '../exit';
import { compute, isFailure, isRecord } from './compute';
import { printJson, readJson } from './files';

/** Evidence is `{case, result}`, and its case can be computed without cutting it out first. */
function resultOf(input: unknown): object {
  return compute(isRecord(input) && !('kind' in input) && 'case' in input ? input.case : input);
}

export async function calc(file: string): Promise<void> {
  const input = await readJson(file);
  const results = (Array.isArray(input) ? input : [input]).map(resultOf);
  printJson(Array.isArray(input) ? results : results[0]);
  if (results.some(isFailure)) process.exitCode = EXIT.refused;
}
