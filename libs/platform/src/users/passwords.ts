import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import type { Fault } from '#domain';
import { TooFast } from '../identity/rate-limiter';
import { Turns } from '../writes/turns';

const MIN_PASSWORD_LENGTH = 12;

/** 32 MiB a hash. Each hash keeps its own cost, so this can be raised. */
const COST = { N: 2 ** 15, r: 8, p: 3 };
const KEY_BYTES = 32;

/** Half of Node's thread pool, which files and name look-ups need too. */
const LANES = 2;
const MOST_WAITING = 100;
const lanes = new Turns<number>();
let [begun, waiting] = [0, 0];

async function derive(password: string, salt: Buffer, cost: typeof COST): Promise<Buffer> {
  if (waiting >= MOST_WAITING) throw new TooFast('Too many people are signing in.', 10);
  const options = { ...cost, maxmem: 256 * cost.N * cost.r };
  const work = (): Promise<Buffer> =>
    new Promise((resolve, reject) => {
      // Keyboards differ in how they compose the same letter.
      scrypt(password.normalize('NFKC'), salt, KEY_BYTES, options, (error, key) =>
        error ? reject(error) : resolve(key),
      );
    });
  waiting += 1;
  try {
    return await lanes.take(begun++ % LANES, work);
  } finally {
    waiting -= 1;
  }
}

function written(salt: Buffer, key: Buffer): string {
  return ['scrypt', COST.N, COST.r, COST.p, salt.toString('hex'), key.toString('hex')].join('$');
}

const NOBODYS_HASH = written(randomBytes(16), randomBytes(KEY_BYTES));

/** Slow. Never call it in a transaction. */
export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  return written(salt, await derive(password, salt, COST));
}

/** Takes as long where there is no hash, so that the time shows nothing. */
export async function isPassword(password: string, hash: string | null): Promise<boolean> {
  const [, N, r, p, salt = '', key = ''] = (hash ?? NOBODYS_HASH).split('$');
  const cost = { N: Number(N), r: Number(r), p: Number(p) };
  const derived = await derive(password, Buffer.from(salt, 'hex'), cost);
  return timingSafeEqual(derived, Buffer.from(key, 'hex')) && hash !== null;
}

const FIRST_GUESSES = ['password', 'tieline', 'qwertyuiop', '1234567890', 'abcdefghijkl'];

/** Length is what counts, but not the length of what a guesser would try first. */
export function passwordFaults(password: string, owner: { name: string; email: string }): Fault[] {
  const fault = (code: string, message: string): Fault[] => [{ path: 'password', code, message }];
  if (Array.from(password).length < MIN_PASSWORD_LENGTH) {
    return fault('too-short', `must have at least ${MIN_PASSWORD_LENGTH} characters`);
  }
  const squeezed = (text: string): string => text.toLowerCase().replace(/\s/g, '');
  const rest = [owner.email, owner.name, ...FIRST_GUESSES].reduce(
    (left, guess) => left.replaceAll(squeezed(guess), ''),
    squeezed(password),
  );
  if (new Set(rest).size >= 6) return [];
  return fault('too-plain', 'is too easy to guess: try several unrelated words');
}
