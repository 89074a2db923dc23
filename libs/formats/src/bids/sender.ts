import { Refusal } from '../table/column';
import { textCell } from '../table/grid';
import { fold } from '../table/heading';

export interface Sender {
  code: string;
  name: string;
}

/** Punctuation may differ in a name, but not in a code: `A-11` and `A1-1` are two participants. */
export function namesSender(written: string, { code, name }: Sender): boolean {
  if (written.toUpperCase() === code.toUpperCase()) return true;
  return fold(written) !== '' && fold(written) === fold(textCell(name).text);
}

export function notTheSender({ code, name }: Sender): Refusal {
  const message = `is not the sender: write ${name} or ${code}, or leave it empty`;
  return new Refusal('wrong-participant', message);
}
