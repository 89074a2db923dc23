import { createPrivateKey, type KeyObject } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { NoAnswer, Refused, TielineClient, UnprovenReceipt } from '#client';
import type { Fault } from '#domain';
import { CommandError, EXIT } from '../exit';
import { printJson } from '../offline/files';

export interface PlatformOptions {
  url?: string;
  key?: string;
  privateKey?: string;
  retryFor: number;
}

export function tell(message: string): void {
  process.stderr.write(`${message}\n`);
}

export function linesOf(faults: readonly Fault[]): string {
  return faults.map(({ path, message }) => `${path} ${message}`).join('\n');
}

function privateKeyIn(file: string): KeyObject {
  try {
    const key = createPrivateKey(readFileSync(file));
    if (key.asymmetricKeyType === 'ed25519') return key;
  } catch {
    // The cause would repeat the option, which may be the key itself, given by mistake.
  }
  const message =
    '--private-key or TIELINE_PRIVATE_KEY_FILE must name a readable file with an Ed25519 private key, in PEM and without a passphrase';
  throw new CommandError(message, EXIT.usage);
}

function clientFor({ url = '', key = '', privateKey, retryFor }: PlatformOptions): TielineClient {
  const address = URL.parse(url.trim());
  if (!address || !/^https?:$/.test(address.protocol) || address.username || address.password) {
    const message =
      "give the platform's address, such as https://tieline.example, with --url or TIELINE_URL";
    throw new CommandError(message, EXIT.usage);
  }
  if (!/^[\x20-\x7e]+$/.test(key.trim())) {
    throw new CommandError('give your API key with TIELINE_API_KEY or --key', EXIT.usage);
  }
  return new TielineClient({
    url: address.origin + address.pathname,
    apiKey: key.trim(),
    privateKey: privateKey ? privateKeyIn(privateKey) : undefined,
    retryForMs: retryFor * 1000,
    onRetry: ({ cause }) => tell(`No answer (${cause}). Trying again.`),
  });
}

function explained(error: unknown): unknown {
  if (error instanceof Refused) {
    // The detail ends with the first few faults, and all of them follow here.
    const detail = error.errors.length > 0 ? `:\n${linesOf(error.errors)}` : `: ${error.message}`;
    const standing = error.code === 'non-compliant' ? ', and your previous set stands' : '';
    return new CommandError(`refused (${error.code})${standing}${detail}`);
  }
  if (error instanceof UnprovenReceipt) {
    printJson(error.acknowledgement);
    return new CommandError(`${error.message}. The set was acknowledged: check that it stands.`);
  }
  return error instanceof NoAnswer ? new CommandError(error.message) : error;
}

/** Does a command's work, and turns what the platform says into a message and an exit code. */
export async function atPlatform(
  options: PlatformOptions,
  work: (client: TielineClient) => Promise<void>,
): Promise<void> {
  const client = clientFor(options);
  try {
    await work(client);
  } catch (error) {
    throw explained(error);
  } finally {
    client.close();
  }
}

/** Says how to learn the outcome of a write that got no answer. */
export async function repeatably<Reply>(write: Promise<Reply>, more = ''): Promise<Reply> {
  try {
    return await write;
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    const options = `${more} --idempotency-key ${error.idempotencyKey ?? ''}`.trim();
    const advice = `The outcome is unknown. To learn it, run the same command with ${options}`;
    throw new CommandError(`${error.message}\n${advice}`);
  }
}
