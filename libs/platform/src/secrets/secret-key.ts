import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';

/** Names the format. The database refuses a secret without it. */
const PREFIX = 'v1:';
const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

function derive(text: string, use: string): Buffer {
  return Buffer.from(hkdfSync('sha256', text, 'tieline', use, 32));
}

/** The key, kept outside the database, under which its secrets are stored. */
export class SecretKey {
  /** Tells keys apart, and gives nothing of them away. */
  readonly fingerprint: string;
  readonly #key: Buffer;

  /** `source` says where it came from, for messages. */
  constructor(
    text: string,
    readonly source: string,
  ) {
    this.#key = derive(text, 'secrets');
    this.fingerprint = derive(text, 'fingerprint').toString('hex', 0, 16);
  }

  encrypt(secret: string): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, this.#key, nonce);
    const body = [cipher.update(secret, 'utf8'), cipher.final()];
    return PREFIX + Buffer.concat([nonce, ...body, cipher.getAuthTag()]).toString('base64');
  }

  /** Throws if it was altered, or is another key's. */
  decrypt(stored: string): string {
    const bytes = Buffer.from(stored.slice(PREFIX.length), 'base64');
    const nonce = bytes.subarray(0, NONCE_BYTES);
    const decipher = createDecipheriv(CIPHER, this.#key, nonce, { authTagLength: TAG_BYTES });
    decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
    const body = bytes.subarray(NONCE_BYTES, -TAG_BYTES);
    return Buffer.concat([decipher.update(body), decipher.final()]).toString('utf8');
  }
}
