import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { instantOf, Refusal, sha256 } from '#domain';
import { queryOne } from '../database/rows';
import { Mailboxes, Outbox, PublicAddress } from '../notices';
import { mustUseOpenId } from '../openid/openid-settings';
import type { Write } from '../writes/write';
import { about } from './user-records';
import type { LinkedUser } from './user.dto';
import type { UserRecord } from './user.entity';

export type Purpose = 'invitation' | 'reset';

const LETTERS = {
  invitation: {
    hours: 7 * 24,
    subject: 'Your invitation to Tieline',
    opening: 'You have been invited to Tieline. Choose your password here:',
    closing: 'The link works once, for seven days.',
  },
  reset: {
    hours: 1,
    subject: 'Choose a new password for Tieline',
    opening: 'A new password was asked for your Tieline account. Choose it here:',
    closing:
      'The link works once, for an hour. If you do not use it, your password stays as it is.',
  },
};

const SINGLE_SIGN_ON = 'Your Tieline account needs no password. Use single sign-on here:';

/** Links that let a person choose a password. Only their hashes are kept. */
@Injectable()
export class PasswordLinks {
  constructor(
    private readonly outbox: Outbox,
    private readonly mailboxes: Mailboxes,
    private readonly publicAddress: PublicAddress,
  ) {}

  async canMail(manager: EntityManager): Promise<boolean> {
    return (await this.mailboxes.inUse(manager)) !== undefined;
  }

  async issue(
    write: Write,
    user: UserRecord,
  ): Promise<Pick<LinkedUser, 'mailed' | 'link' | 'linkExpiresAt'>> {
    const { manager } = write;
    const purpose = user.passwordHash === null ? 'invitation' : 'reset';
    const { hours, subject, opening, closing } = LETTERS[purpose];
    const token = randomBytes(32).toString('hex');
    const { expiry } = await queryOne<{ expiry: Date }>(
      manager,
      `INSERT INTO platform.password_links
       VALUES ($1, $2, $3, clock_timestamp() + make_interval(hours => $4)) RETURNING expires_at AS expiry`,
      [sha256(token), user.id, purpose, hours],
    );
    // Browsers do not send a fragment, so the token reaches no proxy's log.
    const link = `${await this.publicAddress.linkTo(manager, `/${purpose}`)}#${token}`;
    const mailed = await this.canMail(manager);
    const { email: to, organisation } = user;
    if (mailed) {
      const parts = (await mustUseOpenId(manager, user))
        ? [SINGLE_SIGN_ON, await this.publicAddress.linkTo(manager, '/sign-in')]
        : [opening, link, closing];
      const text = `Hello ${user.name},\n\n${parts.join('\n\n')}\n`;
      const autoSubmitted = 'auto-generated';
      await this.outbox.sendMail(write, {
        to,
        subject,
        text,
        autoSubmitted,
        organisation,
        sealed: true,
      });
    }
    write.record('user.link-issued', { ...about(user), purpose, mailed });
    return { mailed, link: mailed ? undefined : link, linkExpiresAt: instantOf(expiry) };
  }

  async find(manager: EntityManager, token: string): Promise<{ userId: string; purpose: Purpose }> {
    const [link] = await manager.query<{ userId: string; purpose: Purpose }[]>(
      `SELECT user_id AS "userId", purpose FROM platform.password_links
       WHERE token_sha256 = $1 AND expires_at > clock_timestamp()`,
      [sha256(token)],
    );
    if (link) return link;
    throw new Refusal('link-expired', 'This link has been used, replaced or has expired.');
  }

  async withdrawAll(manager: EntityManager, userId: string): Promise<void> {
    await manager.query('DELETE FROM platform.password_links WHERE user_id = $1', [userId]);
  }
}
