export const EXIT = { done: 0, refused: 1, usage: 2 } as const;

/** Ends the command with a message, and without a stack. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly exitCode: number = EXIT.refused,
  ) {
    super(message);
  }
}
