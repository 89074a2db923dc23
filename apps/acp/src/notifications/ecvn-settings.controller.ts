import { Controller, Get, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource, MoreThan, Not } from 'typeorm';
import { Refusal, STAFF } from '#domain';
import { isEcvnField } from '#formats';
import { Caller, Calling, Clock, Draft, DraftBody, Endpoint, FlagField, InWrite } from '#platform';
import { readInstallation, TextField, ValidBody, WholeField, Write } from '#platform';
import type { TextFormat } from '#platform';
import { noSuchParticipant, ParticipantRecord } from '../participants/participant.entity';
import { holdTrades, realTrades, toCounterparty } from '../trades/trade-book';
import { buildNotifications } from './build-notifications';
import { AuthorisationRecord, EcvnSettingsRecord } from './ecvn-settings.entity';
import { reviewAcceptance } from './review-acceptance';

const format: TextFormat = {
  test: isEcvnField,
  expected: 'printable ASCII, without spaces or "|"',
};

class EcvnSettings {
  @TextField({ format }) senderId!: string;
  @TextField({ format }) recipientId!: string;
  @FlagField({ description: 'Otherwise each file is marked as a test' }) live!: boolean;
}

class EcvnAuthorisation {
  @TextField({ format }) authorisationId!: string;
  @WholeField({ min: 1, max: 2 }) operatorIsParty!: number;
}

class NewEcvnAuthorisation extends EcvnAuthorisation {
  @TextField({ format, description: 'Shown only in the files' }) authorisationKey!: string;
}

@ApiTags('Contract notifications')
@Controller('v1')
export class EcvnSettingsController {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  @Put('ecvn-settings')
  @Endpoint({ roles: ['admin'], summary: 'Who sends the files, to whom', reply: EcvnSettings })
  async save(
    @InWrite() write: Write,
    @DraftBody(EcvnSettings) draft: Draft<EcvnSettings>,
  ): Promise<EcvnSettings> {
    const { sandbox } = await readInstallation(write.manager);
    const fault = { path: 'live', code: 'sandbox', message: 'must be false in a sandbox' };
    const settings = draft.accept(sandbox && draft.sound.live ? [fault] : []);
    await holdTrades(write.manager);
    await write.manager.upsert(EcvnSettingsRecord, { ...settings, onlyRow: true }, ['onlyRow']);
    write.record('ecvn-settings.saved', settings);
    // Going live leaves unnotified whatever only a test file holds.
    const now = await this.clock.now(write.manager);
    await reviewAcceptance(write, await realTrades(write.manager, { end: MoreThan(now) }), now);
    return settings;
  }

  @Get('ecvn-settings')
  @Endpoint({ roles: STAFF, summary: 'The ECVN settings', reply: EcvnSettings })
  async read(): Promise<EcvnSettings> {
    const found = await this.database.manager.findOneBy(EcvnSettingsRecord, { onlyRow: true });
    if (!found) throw new Refusal('not-found', 'There are no ECVN settings yet.');
    const { onlyRow, ...settings } = found;
    return settings;
  }

  @Put('participants/:code/ecvn-authorisation')
  @Endpoint({
    roles: ['admin'],
    summary: 'Set its authorisation',
    reply: EcvnAuthorisation,
    secretInputs: ['authorisationKey'],
  })
  async authorise(
    @InWrite() write: Write,
    @Param('code') participant: string,
    @ValidBody(NewEcvnAuthorisation) given: NewEcvnAuthorisation,
  ): Promise<EcvnAuthorisation> {
    const { manager } = write;
    const { authorisationKey, ...shown } = given;
    const { authorisationId } = shown;
    await holdTrades(manager);
    if (!(await manager.existsBy(ParticipantRecord, { code: participant }))) {
      throw noSuchParticipant(participant);
    }
    // Under one id, two counterparties' files for a day would replace each other.
    const where = { authorisationId, participant: Not(participant) };
    const other = await manager.findOneBy(AuthorisationRecord, where);
    if (other) {
      const detail = `Authorisation ${authorisationId} is that of ${other.participant}.`;
      throw new Refusal('already-exists', detail);
    }
    const before = await manager.findOneBy(AuthorisationRecord, { participant });
    await manager.upsert(AuthorisationRecord, { ...given, participant }, ['participant']);
    const notice = { participant, ...shown };
    write.record('ecvn-authorisation.saved', notice, toCounterparty(notice));
    if (before && before.operatorIsParty !== given.operatorIsParty) {
      // Procurement Framework 7.7: what was notified has the wrong sign.
      const now = await this.clock.now(manager);
      const trades = await realTrades(manager, { participant, end: MoreThan(now) });
      await buildNotifications(write, trades, now);
      await reviewAcceptance(write, trades, now);
    }
    return shown;
  }

  @Get('participants/:code/ecvn-authorisation')
  @Endpoint({
    roles: [...STAFF, 'participant'],
    summary: 'Its authorisation, without the key',
    reply: EcvnAuthorisation,
  })
  async readAuthorisation(
    @Calling() caller: Caller,
    @Param('code') participant: string,
  ): Promise<EcvnAuthorisation> {
    const found = await this.database.manager.findOneBy(AuthorisationRecord, { participant });
    if (!found || !caller.maySee(participant)) {
      throw new Refusal('not-found', `There is no ECVN authorisation for ${participant}.`);
    }
    return { authorisationId: found.authorisationId, operatorIsParty: found.operatorIsParty };
  }
}
