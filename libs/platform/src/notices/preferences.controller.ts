import { Controller, Get, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { Refusal, ROLES, type Fault } from '#domain';
import { lock } from '../database/locks';
import { Endpoint } from '../http/endpoint';
import { pageOfList, PageQuery, pageShape, type Page } from '../http/paging';
import { Caller, Calling } from '../identity/caller';
import { EMAIL_ADDRESS } from '../mail/header-text';
import { Mailboxes } from '../mail/mailboxes';
import { findDelivery, withdrawUndelivered } from '../outbox/deliveries';
import { Delivery } from '../outbox/delivery.dto';
import { Outbox } from '../outbox/outbox';
import { Draft } from '../validation/draft';
import { TextField, TextListField } from '../validation/fields';
import { DraftBody, ValidQuery } from '../validation/parameters';
import { InWrite, Write } from '../writes/write';
import { catalogueFor, eventChoiceFaults, EventChoiceField, EventKind } from './event-catalogue';
import { preferencesOf, type Preferences } from './stored-preferences';
import { assertFewTests, TEST_EVENT } from './test-notices';

class NoticeChoices {
  @EventChoiceField({ optional: true }) socketEvents?: string[];
  @TextField({ optional: true, nullable: true, format: EMAIL_ADDRESS }) emailAddress?:
    string | null;
  @EventChoiceField({ optional: true }) emailEvents?: string[];
}

class NoticePreferences implements Preferences {
  @TextListField() socketEvents!: string[];
  @TextField({ nullable: true }) emailAddress!: string | null;
  @TextListField() emailEvents!: string[];
}

function addressFaults({ emailAddress, emailEvents }: Preferences, mailboxes: string[]): Fault[] {
  const path = 'emailAddress';
  if (emailAddress === null) {
    const message = 'is required while events are chosen for email';
    return emailEvents.length > 0 ? [{ path, code: 'required', message }] : [];
  }
  const message = "must not be one of the operator's mailboxes, where bids are read";
  return mailboxes.includes(emailAddress.toLowerCase())
    ? [{ path, code: 'own-mailbox', message }]
    : [];
}

/** Each user's choice of events and channels (Procurement Framework 6.9, 6.38-6.42). */
@ApiTags('Notices')
@Controller('v1')
export class PreferencesController {
  constructor(
    private readonly database: DataSource,
    private readonly mailboxes: Mailboxes,
    private readonly outbox: Outbox,
  ) {}

  @Get('event-types')
  @Endpoint({ roles: ROLES, summary: 'The events you can choose', reply: pageShape(EventKind) })
  eventTypes(@Calling() caller: Caller, @ValidQuery(PageQuery) query: PageQuery): Page<EventKind> {
    return pageOfList(catalogueFor(caller.role), query);
  }

  @Get('me/notices')
  @Endpoint({ roles: ROLES, summary: 'Your choice of notices', reply: NoticePreferences })
  read(@Calling() caller: Caller): Promise<NoticePreferences> {
    return preferencesOf(this.database.manager, caller.keyId);
  }

  @Put('me/notices')
  @Endpoint({
    roles: ROLES,
    summary: 'Choose your notices. What is left out stays',
    reply: NoticePreferences,
  })
  async save(
    @InWrite() write: Write,
    @Calling() { keyId: holder, role, organisation }: Caller,
    @DraftBody(NoticeChoices) draft: Draft<NoticeChoices>,
  ): Promise<NoticePreferences> {
    const { manager } = write;
    await lock(manager, `notices:${holder}`);
    const before = await preferencesOf(manager, holder);
    const chosen = { ...before, ...draft.sound };
    const own = (await this.mailboxes.all(manager)).map(({ address }) => address.toLowerCase());
    draft.accept([
      ...eventChoiceFaults('socketEvents', draft.sound.socketEvents, role),
      ...eventChoiceFaults('emailEvents', draft.sound.emailEvents, role),
      ...(draft.isFaulty('emailAddress') ? [] : addressFaults(chosen, own)),
    ]);

    await manager.query(
      `INSERT INTO platform.notice_preferences AS stored VALUES ($1, $2, $3, $4, $5)
       ON CONFLICT (holder) DO UPDATE
       SET organisation = $2, socket_events = $3, email_address = $4, email_events = $5,
         since = CASE stored.email_events WHEN '{}' THEN excluded.since ELSE stored.since END`,
      [holder, organisation, chosen.socketEvents, chosen.emailAddress, chosen.emailEvents],
    );
    if (chosen.emailAddress !== before.emailAddress) {
      await withdrawUndelivered(manager, holder, null, 'Its user gave up this address');
    }
    write.record('notice-preferences.saved', { holder, ...chosen });
    return chosen;
  }

  @Post('me/notices/test')
  @Endpoint({ roles: ROLES, summary: 'Send yourself a test email', reply: Delivery, status: 201 })
  async test(
    @InWrite() write: Write,
    @Calling() { keyId: holder, organisation }: Caller,
  ): Promise<Delivery> {
    const { emailAddress: to } = await preferencesOf(write.manager, holder);
    if (to === null) throw new Refusal('no-email-address', 'Give one in your notice settings.');
    await assertFewTests(write.manager, holder);
    const { id } = await this.outbox.sendMail(write, {
      ...{ to, holder, organisation, event: TEST_EVENT },
      subject: 'Test notice',
      text: 'Notices from Tieline reach this address. You need do nothing.\n',
      autoSubmitted: 'auto-generated',
    });
    return findDelivery(write.manager, id);
  }
}
