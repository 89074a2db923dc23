import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { DataSource } from 'typeorm';
import { invalidValues, Refusal } from '#domain';
import { notSignedIn } from '../identity/authenticator';
import type { Caller } from '../identity/caller';
import { Attempts } from '../sessions/attempts';
import { Sessions } from '../sessions/sessions';
import type { Write } from '../writes/write';
import { WritePath } from '../writes/write-path';
import type { BothSteps, PasswordChange, RecoveryCodes, TotpOffer, TotpState } from './account.dto';
import { sessionOf } from './authority';
import { NewPasswords } from './new-passwords';
import { hashPassword, isPassword, passwordFaults } from './passwords';
import { newRecoveryCodes, newTotp, NO_TOTP, realTimeMs, spendCode, stepOf } from './second-step';
import { about, lockUser } from './user-records';
import { UserRecord } from './user.entity';

function wrong(path: string, message: string): Refusal {
  return invalidValues([{ path, code: 'wrong', message }]);
}

/** A person's own password and second step. A session alone is not enough to change either. */
@Injectable()
export class AccountService {
  constructor(
    private readonly database: DataSource,
    private readonly attempts: Attempts,
    private readonly passwords: NewPasswords,
    private readonly sessions: Sessions,
    private readonly writes: WritePath,
  ) {}

  /** Every session ends. Gives the token of a new one. */
  changePassword(caller: Caller, change: PasswordChange, request: FastifyRequest): Promise<string> {
    return this.withPassword(caller, change.currentPassword, async (seen) => {
      const faults = passwordFaults(change.password, seen);
      if (faults.length > 0) throw invalidValues(faults);
      const hash = await hashPassword(change.password);
      return this.locked(caller, seen, async (write, user) => {
        await this.passwords.set(write, user, hash, 'account');
        return this.sessions.start(write, user, 'password', request);
      });
    });
  }

  async totpState(caller: Caller): Promise<TotpState> {
    const { totpSecret, recoveryCodeHashes } = await this.userOf(caller);
    return { enabled: totpSecret !== null, recoveryCodesLeft: recoveryCodeHashes.length };
  }

  async offerTotp(caller: Caller, password = ''): Promise<TotpOffer> {
    const offer = (seen: UserRecord): Promise<TotpOffer> =>
      this.locked(caller, seen, async ({ manager }, user) => {
        if (user.totpSecret) throw new Refusal('already-exists', 'Two-step sign-in is already on.');
        const totp = newTotp(user.email);
        await manager.update(UserRecord, user.id, { totpOfferedSecret: totp.secret });
        return totp;
      });
    if (sessionOf(caller).totpSetupNeeded) return offer(await this.userOf(caller));
    return this.withPassword(caller, password, offer);
  }

  /** Other sessions end, as they never passed this step. */
  async confirmTotp(caller: Caller, code: string): Promise<RecoveryCodes> {
    return this.locked(caller, await this.userOf(caller), async (write, user) => {
      const totpSecret = user.totpOfferedSecret;
      if (!totpSecret) throw new Refusal('out-of-order', 'Start setting it up again.');
      const totpLastStep = stepOf(totpSecret, code, await realTimeMs(write.manager));
      if (totpLastStep === undefined) throw wrong('code', "is wrong: check the phone's clock");
      const { recoveryCodes, recoveryCodeHashes } = newRecoveryCodes();
      const totp = { totpSecret, totpOfferedSecret: null, totpLastStep, recoveryCodeHashes };
      await write.manager.update(UserRecord, user.id, totp);
      write.record('user.totp-enabled', about(user));
      await this.sessions.endAll(write, user.id, sessionOf(caller).id);
      return { recoveryCodes };
    });
  }

  removeTotp(caller: Caller, steps: BothSteps): Promise<TotpState> {
    return this.withBothSteps(caller, steps, async (write, user) => {
      await write.manager.update(UserRecord, user.id, NO_TOTP);
      write.record('user.totp-removed', about(user), { also: user.organisation });
      await this.sessions.endAll(write, user.id, sessionOf(caller).id);
      return { enabled: false, recoveryCodesLeft: 0 };
    });
  }

  renewRecoveryCodes(caller: Caller, steps: BothSteps): Promise<RecoveryCodes> {
    return this.withBothSteps(caller, steps, async (write, user) => {
      const { recoveryCodes, recoveryCodeHashes } = newRecoveryCodes();
      await write.manager.update(UserRecord, user.id, { recoveryCodeHashes });
      write.record('user.recovery-codes-renewed', about(user));
      return { recoveryCodes };
    });
  }

  private userOf(caller: Caller): Promise<UserRecord> {
    return this.database.manager.findOneByOrFail(UserRecord, { id: sessionOf(caller).user });
  }

  private async withPassword<Reply>(
    caller: Caller,
    password: string,
    work: (seen: UserRecord) => Promise<Reply>,
  ): Promise<Reply> {
    const seen = await this.userOf(caller);
    if (seen.standIn) throw new Refusal('no-account', "A sandbox's stand-in has no password.");
    if (seen.passwordHash === null) {
      throw new Refusal('no-account', 'You use single sign-on, and have no password here.');
    }
    const allowance = { subject: `account of ${seen.id}`, most: 10 };
    await this.attempts.take(allowance);
    if (!(await isPassword(password, seen.passwordHash)))
      throw wrong('currentPassword', 'is wrong');
    const reply = await work(seen);
    await this.attempts.giveBack(allowance);
    return reply;
  }

  private withBothSteps<Reply>(
    caller: Caller,
    { currentPassword, code }: BothSteps,
    work: (write: Write, user: UserRecord) => Promise<Reply>,
  ): Promise<Reply> {
    return this.withPassword(caller, currentPassword, (seen) =>
      this.locked(caller, seen, async (write, user) => {
        if (!user.totpSecret) throw new Refusal('out-of-order', 'Two-step sign-in is off.');
        if (await spendCode(write.manager, user, code)) return work(write, user);
        throw wrong('code', 'is wrong, or has been used');
      }),
    );
  }

  /** The account may have been reset or disabled while a password was being checked. */
  private locked<Reply>(
    caller: Caller,
    seen: UserRecord,
    work: (write: Write, user: UserRecord) => Promise<Reply>,
  ): Promise<Reply> {
    return this.writes.run(caller, async (write) => {
      const user = await lockUser(write.manager, seen.id);
      if (user.passwordHash !== seen.passwordHash || user.disabledAt) throw notSignedIn();
      return work(write, user);
    });
  }
}
