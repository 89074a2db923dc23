import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { DataSource } from 'typeorm';
import { Refusal } from '#domain';
import { isPassword } from '../users/passwords';
import { spendCode } from '../users/second-step';
import { about, callerOf, emailOf, lockUser, userWithEmail } from '../users/user-records';
import type { UserRecord } from '../users/user.entity';
import { WritePath } from '../writes/write-path';
import { Attempts, type Allowance } from './attempts';
import type { Credentials } from './session.dto';
import { Sessions } from './sessions';

/** Tightest for one address, so that a stranger cannot lock a trader out of an auction with ease. */
function passwordAllowances(email: string, address: string): Allowance[] {
  return [
    { subject: `password of ${emailOf(email)} from ${address}`, most: 10 },
    { subject: `passwords from ${address}`, most: 300 },
    { subject: `password of ${emailOf(email)}`, most: 100 },
  ];
}

function wrongPassword(): Refusal {
  return new Refusal('sign-in-failed', 'The email address or the password is wrong.');
}

@Injectable()
export class SigningIn {
  constructor(
    private readonly database: DataSource,
    private readonly attempts: Attempts,
    private readonly sessions: Sessions,
    private readonly writes: WritePath,
  ) {}

  /** Gives the new session's token. */
  async signIn({ email, password, code }: Credentials, request: FastifyRequest): Promise<string> {
    const user = await this.userWith(email, password, request.ip);
    if (user.totpSecret === null) return this.start(user, undefined, request);
    if (code === undefined) {
      throw new Refusal('code-needed', 'Send the code from your authenticator app as well.');
    }
    const allowance = { subject: `code of ${user.id}`, most: 10 };
    const { isLast } = await this.attempts.take(allowance);
    const token = await this.start(user, code, request).catch(async (error: unknown) => {
      if (isLast) await this.recordLockOut(user);
      throw error;
    });
    await this.attempts.giveBack(allowance);
    return token;
  }

  private async userWith(email: string, password: string, address: string): Promise<UserRecord> {
    const allowances = passwordAllowances(email, address);
    const { isLast } = await this.attempts.take(...allowances);
    const user = await userWithEmail(this.database.manager, email);
    const isRight = await isPassword(password, user?.passwordHash ?? null);
    if (!isRight || user?.disabledAt !== null) {
      if (isLast) await this.recordLockOut(user);
      throw wrongPassword();
    }
    await this.attempts.giveBack(...allowances);
    return user;
  }

  private start(
    seen: UserRecord,
    code: string | undefined,
    request: FastifyRequest,
  ): Promise<string> {
    return this.writes.run(callerOf(seen), async (write) => {
      const user = await lockUser(write.manager, seen.id);
      // The account may have changed while the password was being checked.
      if (user.passwordHash !== seen.passwordHash || user.disabledAt) throw wrongPassword();
      const through = user.totpSecret
        ? await spendCode(write.manager, user, code ?? '')
        : 'password';
      if (!through) throw new Refusal('sign-in-failed', 'The code is wrong, or has been used.');
      return this.sessions.start(write, user, through, request);
    });
  }

  private recordLockOut(user: UserRecord | null): Promise<void> {
    return this.writes.run(undefined, (write) => {
      if (user) write.record('user.locked-out', about(user), { also: user.organisation });
      return Promise.resolve();
    });
  }
}
