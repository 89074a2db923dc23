import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { dkimSign } from 'mailauth/lib/dkim/sign';
import MailComposer from 'nodemailer/lib/mail-composer';

export const OPERATOR = 'trading@operator.example';
export const HEADER = 'Bid Type,Volume (MW),Unit,Start Time,End Time,Price (£/MWh)';

/** Offers for the hour of `lot()`, each `[MW, price]`, as someone would type them. */
export function offersCsv(...offers: [number, string][]) {
  const rows = offers.map(
    ([mw, price]) => `Offer,${mw},BN,14/01/2040 17:00,14/01/2040 18:00,${price}`,
  );
  return [HEADER, ...rows, ''].join('\n');
}

export function compose(mail: object): Promise<Buffer> {
  const messageId = `<${randomUUID()}@sender.example>`;
  return new MailComposer({ to: OPERATOR, messageId, newline: 'windows', ...mail })
    .compile()
    .build();
}

/** An invented company's mail server, with a DKIM key of its own. */
export class Company {
  private readonly keys = generateKeyPairSync('rsa', { modulusLength: 1024 });
  readonly domain: string;
  readonly address: string;

  constructor(
    readonly code: string,
    domain = `${code.toLowerCase()}.example`,
  ) {
    this.domain = domain;
    this.address = `desk@${domain}`;
  }

  get record() {
    const key = this.keys.publicKey.export({ type: 'spki', format: 'der' }).toString('base64');
    return `v=DKIM1; k=rsa; p=${key}`;
  }

  /** What an administrator enters for it. */
  get details() {
    const dkimKeys = [{ domain: this.domain, selector: 'one', record: this.record }];
    return { emailDomains: [this.domain], fallbackAddresses: [this.address], dkimKeys };
  }

  async sign(raw: Buffer, { headerList = undefined, ...changes } = {}) {
    const privateKey = this.keys.privateKey.export({ type: 'pkcs8', format: 'pem' });
    const signatureData = [{ signingDomain: this.domain, selector: 'one', privateKey, ...changes }];
    // Left to itself, the signer reads the clock twice, and fails where a second ends in between.
    const options = { signatureData, headerList, signTime: new Date() };
    const { signatures, errors } = await dkimSign(raw, options);
    if (errors.length > 0) throw errors[0];
    return Buffer.concat([Buffer.from(signatures), raw]);
  }

  /** A signed reply about an auction. */
  async writes(auction: string, mail: string | object) {
    return this.sign(await this.unsigned(auction, mail));
  }

  unsigned(auction: string, mail: string | object) {
    const content = typeof mail === 'string' ? { text: mail } : mail;
    return compose({
      from: this.address,
      subject: `RE: Auction ${auction}: requirement`,
      ...content,
    });
  }
}

/** As the operator's mail server stores it. */
export function received(raw: Buffer, at: string) {
  const stamp = new Date(at).toUTCString().replace('GMT', '+0000 (UTC)');
  const header = `Received: from sender.example\r\n\tby mail.operator.example with ESMTPS; ${stamp}\r\n`;
  return Buffer.concat([Buffer.from(header), raw]);
}

export function callAt(at: string) {
  return { at, with: 'Their trader', summary: 'Read back and agreed', recording: 'REC-1' };
}
