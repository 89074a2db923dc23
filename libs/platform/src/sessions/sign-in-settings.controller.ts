import { Controller, Get, Patch } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource, type EntityManager } from 'typeorm';
import { changesOf } from '#domain';
import { lock } from '../database/locks';
import { queryOne } from '../database/rows';
import { Endpoint } from '../http/endpoint';
import { ChoiceField, WholeField } from '../validation/fields';
import { ValidBody } from '../validation/parameters';
import { InWrite, Write } from '../writes/write';

class SignInSettings {
  @ChoiceField(['nobody', 'staff', 'everyone'], { optional: true })
  totpRequiredOf?: 'nobody' | 'staff' | 'everyone';

  @WholeField({ optional: true, min: 5, max: 24 * 60, description: 'Without a request' })
  idleMinutes?: number;

  @WholeField({ optional: true, min: 1, max: 30 * 24, description: 'From signing in' })
  sessionHours?: number;
}

function readSettings(manager: EntityManager): Promise<SignInSettings> {
  return queryOne(
    manager,
    `SELECT totp_required_of AS "totpRequiredOf", idle_minutes AS "idleMinutes",
       session_hours AS "sessionHours" FROM platform.sign_in_settings`,
  );
}

@ApiTags('Signing in')
@Controller('v1/sign-in-settings')
export class SignInSettingsController {
  constructor(private readonly database: DataSource) {}

  @Get()
  @Endpoint({ roles: ['admin', 'auditor'], summary: 'How people sign in', reply: SignInSettings })
  read(): Promise<SignInSettings> {
    return readSettings(this.database.manager);
  }

  @Patch()
  @Endpoint({ roles: ['admin'], summary: 'Change how people sign in', reply: SignInSettings })
  async change(
    @InWrite() write: Write,
    @ValidBody(SignInSettings) patch: SignInSettings,
  ): Promise<SignInSettings> {
    const { manager } = write;
    await lock(manager, 'sign-in-settings');
    const current = await readSettings(manager);
    const changes = changesOf(current, patch);
    const settings = { ...current, ...patch };
    if (changes.length === 0) return settings;
    // A longer limit must not bring an expired session back.
    await manager.query(
      'DELETE FROM platform.sessions WHERE id NOT IN (SELECT id FROM platform.live_sessions)',
    );
    await manager.query(
      `UPDATE platform.sign_in_settings
       SET totp_required_of = $1, idle_minutes = $2, session_hours = $3`,
      [settings.totpRequiredOf, settings.idleMinutes, settings.sessionHours],
    );
    write.record('sign-in-settings.changed', { changes });
    return settings;
  }
}
