import { Argument, InvalidArgumentError, Option, type Command } from 'commander';
import type { BidOptions, CancelOptions } from './bid';
import type { OpenOptions } from './open';
import type { TemplateOptions } from './template';

function parseWhole(text: string): number {
  if (/^\d{1,6}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number.');
}

/** An unset shell variable must not pass for "whichever auction is open". */
function parseText(text: string): string {
  if (text.trim() !== '') return text.trim();
  throw new InvalidArgumentError('It must not be empty.');
}

function parseIdempotencyKey(text: string): string {
  if (/^[\x20-\x7e]{1,255}$/.test(text)) return parseText(text);
  throw new InvalidArgumentError('It must be 1 to 255 printable ASCII characters.');
}

function onlineCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .addOption(new Option('--url <url>', "the platform's address").env('TIELINE_URL'))
    .addOption(new Option('--key <key>', 'your API key').env('TIELINE_API_KEY'))
    .addOption(
      new Option('--private-key <file>', 'to sign with, if your API key needs it').env(
        'TIELINE_PRIVATE_KEY_FILE',
      ),
    )
    .option('--retry-for <seconds>', 'how long to go on trying without an answer', parseWhole, 60);
}

function inAnAuction(command: Command): Command {
  return command
    .option('--auction <id>', 'by default the one that is open', parseText)
    .option('--capacity', 'look for an open capacity auction, not a trade auction');
}

function repeatable(command: Command): Command {
  const description = 'to repeat a request whose outcome is unknown';
  return command.option('--idempotency-key <key>', description, parseIdempotencyKey);
}

export function addBiddingCommands(program: Command): void {
  repeatable(inAnAuction(onlineCommand(program, 'bid')))
    .description('replace your bids with those in a file, and print the acknowledgement')
    .argument('<file>', 'XLSX, CSV or TSV; - is standard input')
    .option('--dry-run', 'make every check, and submit nothing')
    .action(async (file: string, options: BidOptions) =>
      (await import('./bid.js')).bid(file, options),
    );

  repeatable(inAnAuction(onlineCommand(program, 'cancel-bids')))
    .description('cancel your bids in an auction, and print the acknowledgement')
    .action(async (options: CancelOptions) => (await import('./bid.js')).cancelBids(options));

  inAnAuction(onlineCommand(program, 'template'))
    .description("save an auction's bid template, or the template for lots")
    .addArgument(new Argument('[kind]').choices(['bids', 'lots']).default('bids'))
    .option('--output <file>', 'a new file; - is standard output', parseText)
    .addOption(
      new Option('--format <format>', "by default the output's ending, or xlsx").choices([
        'xlsx',
        'csv',
      ]),
    )
    .action(async (kind: 'bids' | 'lots', options: TemplateOptions) =>
      (await import('./template.js')).template(kind, options),
    );

  repeatable(onlineCommand(program, 'open'))
    .description('open an auction from a file of lots, as a trader')
    .argument('<file>', 'XLSX, CSV or TSV; - is standard input')
    .option('--dry-run', 'print the requirement, and open nothing')
    .option('--test', 'open a test auction')
    .option('--bid-deadline <time>', 'as 2027-07-14T13:35:00Z, where the file gives none')
    .option('--window-minutes <n>', 'in place of a deadline', parseWhole)
    .option('--short-window-reason <text>', 'why the window is shorter than the rule')
    .option('--gate-closure <time>', "the links' gate closure")
    .option('--interconnector <link>', 'the link, where the file does not say')
    .option('--auction <id>', 'which lots, where the file has several auctions', parseText)
    .action(async (file: string, options: OpenOptions) =>
      (await import('./open.js')).open(file, options),
    );
}
