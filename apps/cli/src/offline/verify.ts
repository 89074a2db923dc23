import { CommandError, EXIT } from '../exit';
import { Budget } from './case-limits';
import { compute, isRecord } from './compute';
import { differencesOf } from './differences';
import { assertCaseCount, nameOf, readJson } from './files';

/** An empty list says that there are none. An empty object says nothing. */
function statesSomething(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0 || value.some(statesSomething);
  return !isRecord(value) || Object.values(value).some(statesSomething);
}

async function differencesIn(file: string): Promise<string[]> {
  const evidence = await readJson(file);
  const { case: given, result } = isRecord(evidence) ? evidence : {};
  const [cases, results] = Array.isArray(given) ? [given, result] : [[given], [result]];
  if (
    given === undefined ||
    !Array.isArray(results) ||
    results.length !== cases.length ||
    !results.every(isRecord)
  ) {
    throw new CommandError(`${nameOf(file)} must hold one object with a case and a result`);
  }
  if (results.length === 0 || !results.every(statesSomething)) {
    throw new CommandError(`${nameOf(file)} has an empty result, so there is nothing to verify`);
  }
  assertCaseCount(file, results.length);
  const budget = new Budget();
  return results.flatMap((stated, index) =>
    differencesOf(stated, compute(cases[index], budget)).map((line) =>
      Array.isArray(given) ? `[${index}].${line}` : line,
    ),
  );
}

/** One bad file does not keep the others from being checked. */
export async function verify(files: string[]): Promise<void> {
  for (const file of files) {
    try {
      const differences = await differencesIn(file);
      const verdict = differences.length === 0 ? 'verified' : 'DIFFERENT';
      process.stdout.write(`${[`${nameOf(file)}: ${verdict}`, ...differences].join('\n  ')}\n`);
      if (differences.length > 0) process.exitCode = EXIT.refused;
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      process.stderr.write(`tieline: ${error.message}\n`);
      process.exitCode = EXIT.refused;
    }
  }
}
