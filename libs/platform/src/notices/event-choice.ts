/** Stands for every type of event, including those of later releases. */
export const EVERY_EVENT = '*';

export function isChosen(choice: readonly string[], type: string): boolean {
  return choice.includes(EVERY_EVENT) || choice.includes(type);
}
