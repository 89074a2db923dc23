import { Command, InvalidArgumentError, Option } from 'commander';
import type { ReadOptions } from '#formats';
import type { DemoOptions } from './demo/demo';
import { addBiddingCommands } from './bidding/commands';
import { addFallbackCommands } from './fallback/commands';
import type { AuditOptions } from './audit/audit';
import type { DataOptions } from './keeping/database';
import type { RestoreOptions } from './keeping/restore';
import type { ServeOptions } from './serving/serve';

const MAX_PORT = 65_535;

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= MAX_PORT) return Number(text);
  throw new InvalidArgumentError(`It must be a number from 0 to ${MAX_PORT}.`);
}

/** An empty host would listen everywhere, and an empty folder would be the current one. */
function parseName(text: string): string {
  if (text.trim() !== '') return text;
  throw new InvalidArgumentError('It must not be empty.');
}

function dataCommand(program: Command, name: string, data = '.tieline/market'): Command {
  return program
    .command(name)
    .option('--data <dir>', 'where the embedded database lives', parseName, data);
}

function serverCommand(program: Command, name: string, data?: string): Command {
  return dataCommand(program, name, data).option(
    '--port <n>',
    'the port; 0 takes any free one',
    parsePort,
    3000,
  );
}

function addKeepingCommands(program: Command): void {
  dataCommand(program, 'backup')
    .description('write the whole database to a file, even while it is in use')
    .argument('<file>', 'a new file; - is standard output')
    .action(async (file: string, options: DataOptions) =>
      (await import('./keeping/backup.js')).backup(file, options),
    );

  dataCommand(program, 'restore')
    .description('fill an empty database, or a new --data, from a backup')
    .argument('<file>', 'from tieline backup; - is standard input')
    .option('--forget-secrets', 'go on without the secret key, and lose what it encrypted')
    .action(async (file: string, options: RestoreOptions) =>
      (await import('./keeping/restore.js')).restore(file, options),
    );

  dataCommand(program, 'audit')
    .description('verify the journal, and recompute every stored auction and statement')
    .option('--checkpoint <file...>', 'checkpoints that were kept elsewhere')
    .action(async (options: AuditOptions) => (await import('./audit/audit.js')).audit(options));
}

/** Each command's code is loaded only when it runs, so the offline ones load no server. */
export function createProgram(): Command {
  const { version } = module.require('tieline/package.json') as { version: string };
  const program = new Command('tieline')
    .description("Auctions and settlement for Great Britain's electricity interconnectors")
    .version(version)
    .showHelpAfterError('(add --help for usage)')
    .exitOverride();

  serverCommand(program, 'demo', '.tieline/demo')
    .description('run a sandbox with an invented market and robot bidders')
    .action(async (options: DemoOptions) => (await import('./demo/demo.js')).demo(options));

  serverCommand(program, 'serve')
    .description('run an installation, on DATABASE_URL if it is set')
    .option('--host <host>', 'the address to listen on', parseName, '127.0.0.1')
    .addOption(new Option('--app <app>', 'run only one app').choices(['acp', 'settlement']))
    .option('--sandbox', 'create the database as a sandbox, whose clock can be moved')
    .option('--sign-in', 'print a new one-time sign-in for an administrator')
    .action(async (options: ServeOptions) => (await import('./serving/serve.js')).serve(options));

  program
    .command('calc')
    .description('compute a case, or an array of cases')
    .argument('<file>', 'JSON; - is standard input')
    .action(async (file: string) => (await import('./offline/calc.js')).calc(file));

  program
    .command('verify')
    .description('recompute results, and name every field that differs')
    .argument('<file...>', 'each {case, result}; - is standard input')
    .action(async (files: string[]) => (await import('./offline/verify.js')).verify(files));

  program
    .command('read')
    .description('print what an import of a file would store')
    .argument('<file>', 'CSV, TSV, XLSX, XML, JSON or ZIP; - is standard input')
    .option('--zone <zone>', 'the bidding zone, where the file does not say')
    .option('--interconnector <link>', 'the link, where the file does not say')
    .option('--exchange <name>', 'the exchange that a price file is from', parseName)
    .option(
      '--auction <id>',
      "the intraday auction of a price file, or the auction of JAO's bids",
      parseName,
    )
    .action(async (file: string, options: ReadOptions) =>
      (await import('./offline/read.js')).read(file, options),
    );
  addKeepingCommands(program);
  addBiddingCommands(program);
  addFallbackCommands(program);
  return program;
}
