#!/usr/bin/env node
import { CommanderError } from 'commander';
import { CommandError, EXIT } from './exit';
import { createProgram } from './program';

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.usage;
    } else if (error instanceof CommandError) {
      process.stderr.write(`tieline: ${error.message}\n`);
      process.exitCode = error.exitCode;
    } else {
      throw error;
    }
  });
