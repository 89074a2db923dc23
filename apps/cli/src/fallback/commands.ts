import { InvalidArgumentError, type Command } from 'commander';

const STEPS = `
Steps, each on the same folder:
  1. open     draws the seed, and writes the requirement to outbox/. Send it.
  2. read     after you have saved replies in inbox/ as .eml files. Send what it writes.
              accept takes a held message, and phone takes dictated bids.
  3. clear    after the Bid Deadline. Shows a provisional result.
  4. close    makes it final, and writes the results. Send them.
  5. read     takes the confirming replies. confirm logs a call, and void gives up.
  6. When the platform is back, POST import.json to /v1/fallback/imports.`;

function text(value: string): string {
  if (value.trim() !== '' && value.length <= 500) return value.trim();
  throw new InvalidArgumentError('It must have 1 to 500 characters.');
}

function withCall(command: Command): Command {
  return command
    .requiredOption('--with <name>', 'who spoke for the participant', text)
    .requiredOption('--recording <ref>', "the recording's reference in the phone system", text)
    .option('--called-at <time>', 'such as 11:04 (UK time, today); by default now')
    .option('--summary <text>', 'what was said', text);
}

export function addFallbackCommands(program: Command): void {
  const fallback = program
    .command('fallback')
    .description('run an auction by email, with no server and no database')
    .addHelpText('after', STEPS);

  const step = (name: keyof typeof import('./steps.js'), description: string): Command =>
    fallback
      .command(name === 'voidTrades' ? 'void' : name)
      .description(description)
      .argument('<folder>', "the auction's folder", text)
      .option('--at <time>', "for a rehearsal: the time, in place of this machine's clock")
      .action(async (folder: string, options: unknown) =>
        (await import('./steps.js'))[name](folder, options as never),
      );
  const MAIL = ['--mail <folder>', 'more saved .eml files, besides those in inbox/'] as const;
  const WHOSE = ['--participant <code>', 'whose they are'] as const;
  const SOME = ['--trades <id...>', 'only these trades'] as const;

  step('open', "draw the seed, and write the requirement's email")
    .requiredOption('--lots <file>', 'the lots, as CSV or XLSX')
    .requiredOption('--participants <file>', 'the list exported from the platform')
    .option('--reason <text>', 'participants are told', text, 'The platform is unavailable')
    .option('--deadline <time>', 'where the lots give none; by default the earliest allowed')
    .option('--short-window-reason <text>', 'allows a window shorter than the rule gives', text)
    .option('--mailbox <name>', 'primary or alternative; by default the one that was in use')
    .option('--test', 'a test auction, which is never published or settled')
    .option('--id <id>', 'to repeat an auction: its id')
    .option('--seed <hex>', 'to repeat an auction: its seed');
  step('read', 'read new mail, and write the replies').option(...MAIL);
  withCall(step('accept', 'accept a held message, after a recorded call'))
    .requiredOption('--message <number>', 'as `read` lists it')
    .option(WHOSE[0], 'where the domain does not tell');
  withCall(step('phone', "replace a participant's whole set, as it dictated"))
    .requiredOption(...WHOSE)
    .option('--bids <file>', 'the bids, typed into the template')
    .option('--cancel', 'it has cancelled all its bids');
  step('extend', 'extend the Bid Deadline')
    .requiredOption('--deadline <time>', 'such as 11:45 (UK time, today)')
    .requiredOption('--reason <text>', 'participants are told', text);
  step('clear', 'read the mail, and write a provisional result and its evidence')
    .option(...MAIL)
    .option('--terms <file>', 'JSON: volumes, reserve prices, priorities and limits');
  step('close', "make the result final, and write each participant's email");
  withCall(step('confirm', 'log a call that confirms trades'))
    .requiredOption(...WHOSE)
    .option(...SOME);
  step('remind', 'write a reminder to whoever has not confirmed');
  step('voidTrades', 'void trades that have not been confirmed')
    .requiredOption(...WHOSE)
    .requiredOption('--reason <text>', 'the participant is told', text)
    .option(...SOME);
  step('cancel', 'cancel the auction').requiredOption(
    '--reason <text>',
    'participants are told',
    text,
  );
}
