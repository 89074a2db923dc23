import { Injectable } from '@nestjs/common';
import { isFQDN } from 'class-validator';
import { DataSource } from 'typeorm';
import { changesOf, organisationOfParticipant, pathOf, Refusal, ukDateOf } from '#domain';
import type { Events, Fault } from '#domain';
import { addOrganisation, Clock, insertRows, KnownLinks, lock, oldestFirst } from '#platform';
import { pageOf } from '#platform';
import type { Caller, Draft, Page, PageQuery, Write } from '#platform';
import { TradeRecord } from '../trades/trade.entity';
import { mailDetailFaults, withTidyMailDetails } from './mail-details';
import type { NewParticipant, Participant, ParticipantChange } from './participant.dto';
import type { Registration } from './participant.dto';
import { holdParticipant, noSuchParticipant, ParticipantRecord } from './participant.entity';

/** Leaves out the participant's own limits, which say something of its bids. */
export function viewOf(participant: Participant): Participant {
  const { code, name, interconnectors, emailDomains, status } = participant;
  const { gtmaSignedOn, testTradePassedOn, suspensions } = participant;
  const standing = { status, gtmaSignedOn, testTradePassedOn, suspensions };
  const { fallbackAddresses, dkimKeys } = participant;
  return { code, name, interconnectors, emailDomains, fallbackAddresses, dkimKeys, ...standing };
}

function noticeOf({ code, name, interconnectors }: Participant): Events['participant.added'] {
  return { participant: code, name, interconnectors };
}

async function acceptDetails<Details extends ParticipantChange>(
  { manager }: Write,
  draft: Draft<Details>,
  current?: Participant,
): Promise<Details> {
  const sound = draft.sound as ParticipantChange;
  const domainFaults = (sound.emailDomains ?? []).flatMap((domain, index): Fault[] => {
    const message = 'must be a domain name, such as "acme.example"';
    const path = pathOf('emailDomains', index);
    return isFQDN(domain) ? [] : [{ path, code: 'wrong-format', message }];
  });
  const details = draft.accept([
    ...(await KnownLinks.load(manager)).faultsOf(sound),
    ...domainFaults,
    ...(draft.isFaulty('emailDomains') ? [] : mailDetailFaults({ ...current, ...sound })),
  ]);
  return withTidyMailDetails(details);
}

@Injectable()
export class ParticipantsService {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  async add(write: Write, draft: Draft<NewParticipant>): Promise<Participant> {
    const details = await acceptDetails(write, draft);
    const { code } = details;
    await lock(write.manager, `participant:${code}`);
    if (await write.manager.existsBy(ParticipantRecord, { code })) {
      throw new Refusal('already-exists', `There is already a participant ${code}.`);
    }
    const participant = {
      fallbackAddresses: [],
      dkimKeys: [],
      ...details,
      status: 'onboarding' as const,
      gtmaSignedOn: null,
      testTradePassedOn: null,
      suspensions: [],
    };
    const noLimits = { priceCap: null, priceFloor: null, maxVolumeMw: null };
    await insertRows(write.manager, ParticipantRecord, [{ ...participant, ...noLimits }]);
    const organisation = organisationOfParticipant(code);
    await addOrganisation(write.manager, organisation);
    write.record('participant.added', noticeOf(participant), { also: organisation });
    return participant;
  }

  async change(write: Write, code: string, draft: Draft<ParticipantChange>): Promise<Participant> {
    const current = viewOf(await holdParticipant(write.manager, code));
    const change = await acceptDetails(write, draft, current);
    const changes = changesOf(current, change);
    const participant = { ...current, ...change };
    if (changes.length > 0) {
      await write.manager.update(ParticipantRecord, { code }, change);
      const also = organisationOfParticipant(code);
      write.record('participant.changed', { ...noticeOf(participant), changes }, { also });
    }
    return participant;
  }

  /** Procurement Framework 4.1. */
  async register(write: Write, code: string, draft: Draft<Registration>): Promise<Participant> {
    const current = viewOf(await holdParticipant(write.manager, code));
    const today = ukDateOf(await this.clock.now(write.manager));
    const given = draft.accept(
      (['gtmaSignedOn', 'testTradePassedOn'] as const)
        .filter((path) => (draft.sound[path] ?? today) > today)
        .map((path) => ({ path, code: 'in-the-future', message: `must not be after ${today}` })),
    );
    const dates = {
      gtmaSignedOn: given.gtmaSignedOn,
      testTradePassedOn: given.testTradePassedOn ?? (await this.dateOfTestTrade(write, code)),
    };
    const status = current.status === 'suspended' ? 'suspended' : 'registered';
    const registered = { ...dates, status } as const;
    await write.manager.update(ParticipantRecord, { code }, registered);
    const also = organisationOfParticipant(code);
    write.record('participant.registered', { ...noticeOf(current), ...dates }, { also });
    return { ...current, ...registered };
  }

  async find(caller: Caller, code: string): Promise<Participant> {
    const participant = await this.database.manager.findOneBy(ParticipantRecord, { code });
    if (!participant || !caller.maySee(code)) throw noSuchParticipant(code);
    return viewOf(participant);
  }

  async list(query: PageQuery): Promise<Page<Participant>> {
    const participants = await this.database.manager.find(
      ParticipantRecord,
      oldestFirst(query, {}),
    );
    return pageOf(participants, query, viewOf);
  }

  private async dateOfTestTrade({ manager }: Write, participant: string): Promise<string> {
    const trade = await manager.findOne(TradeRecord, {
      where: { participant, test: true },
      order: { position: 'ASC' },
    });
    if (trade) return ukDateOf(trade.formedAt);
    throw new Refusal(
      'test-trade-needed',
      `${participant} has no trade in a test auction. Run one, or give testTradePassedOn.`,
    );
  }
}
