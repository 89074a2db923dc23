import { Controller, Delete, Get, Param, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { invalidValues, MAILBOX_NAMES, Refusal, STAFF, type MailboxName } from '#domain';
import { lock } from '../database/locks';
import { Endpoint } from '../http/endpoint';
import { pageOfList, PageQuery, pageShape, type Page } from '../http/paging';
import { findDelivery } from '../outbox/deliveries';
import { Delivery } from '../outbox/delivery.dto';
import { Outbox } from '../outbox/outbox';
import { ValidBody, ValidQuery } from '../validation/parameters';
import { InWrite, Write } from '../writes/write';
import { mailServerFaults, withKeptPassword } from './mail-server-rules';
import { MailboxRemoval, MailboxSettings, MailboxTest } from './mailbox.dto';
import { mailboxViewOf, OperatorMailbox } from './mailbox.dto';
import { Mailboxes, type Mailbox } from './mailboxes';

function mailboxNameOf(text: string): MailboxName {
  const name = MAILBOX_NAMES.find((known) => known === text);
  if (name) return name;
  throw new Refusal('not-found', `The mailboxes are ${MAILBOX_NAMES.join(' and ')}.`);
}

@ApiTags('Mail')
@Controller('v1/mailboxes')
export class MailboxesController {
  constructor(
    private readonly database: DataSource,
    private readonly mailboxes: Mailboxes,
    private readonly outbox: Outbox,
  ) {}

  @Get()
  @Endpoint({ roles: STAFF, summary: 'List the mailboxes', reply: pageShape(OperatorMailbox) })
  async list(@ValidQuery(PageQuery) query: PageQuery): Promise<Page<OperatorMailbox>> {
    return pageOfList((await this.mailboxes.all(this.database.manager)).map(mailboxViewOf), query);
  }

  @Put(':name')
  @Endpoint({
    roles: ['admin'],
    summary: 'Set up a mailbox',
    reply: OperatorMailbox,
    secretInputs: ['password'],
  })
  async save(
    @InWrite() write: Write,
    @Param('name') text: string,
    @ValidBody(MailboxSettings) given: MailboxSettings,
  ): Promise<OperatorMailbox> {
    const name = mailboxNameOf(text);
    await lock(write.manager, 'mailboxes');
    const stored = (await this.mailboxes.all(write.manager)).find((box) => box.name === name);
    const smtp = withKeptPassword(given.smtp, stored?.smtp);
    const imap = given.imap && withKeptPassword({ folder: 'INBOX', ...given.imap }, stored?.imap);
    const faults = [
      ...mailServerFaults('smtp', smtp),
      ...(imap ? mailServerFaults('imap', imap) : []),
    ];
    if (faults.length > 0) throw invalidValues(faults);

    const { address, authservId = null } = given;
    await this.mailboxes.save(write.manager, {
      name,
      address,
      authservId,
      smtp,
      imap: imap ?? null,
    });
    write.record('mailbox.saved', { mailbox: name, address });
    await this.outbox.hurryMail(write);
    return mailboxViewOf(await this.take(write, name));
  }

  @Delete(':name')
  @Endpoint({ roles: ['admin'], summary: 'Forget a mailbox', reply: MailboxRemoval })
  async remove(@InWrite() write: Write, @Param('name') text: string): Promise<MailboxRemoval> {
    const { name, builtIn } = await this.take(write, text);
    if (builtIn) throw new Refusal('mailbox-unset', 'A built-in mailbox cannot be removed.');
    await write.manager.query('DELETE FROM platform.mailboxes WHERE name = $1', [name]);
    await write.manager.query("UPDATE platform.mail_settings SET mailbox_in_use = 'primary'");
    write.record('mailbox.removed', { mailbox: name });
    await this.outbox.hurryMail(write);
    return { removed: name };
  }

  @Post(':name/use')
  @Endpoint({ roles: ['trader'], summary: 'Switch to a mailbox', reply: OperatorMailbox })
  async use(@InWrite() write: Write, @Param('name') text: string): Promise<OperatorMailbox> {
    const mailbox = await this.take(write, text);
    const { name, address, inUse } = mailbox;
    await write.manager.query('UPDATE platform.mail_settings SET mailbox_in_use = $1', [name]);
    if (!inUse) {
      write.record('mailbox.switched', { mailbox: name, address }, { also: 'participants' });
      await this.outbox.hurryMail(write);
    }
    return mailboxViewOf({ ...mailbox, inUse: true });
  }

  @Post(':name/test')
  @Endpoint({ roles: ['admin', 'trader'], summary: 'Send a test', reply: Delivery, status: 201 })
  async test(
    @InWrite() write: Write,
    @Param('name') text: string,
    @ValidBody(MailboxTest) { to }: MailboxTest,
  ): Promise<Delivery> {
    const { name } = await this.take(write, text);
    const { id } = await this.outbox.sendMail(write, {
      to,
      mailbox: name,
      subject: `Test of the ${name} mailbox`,
      text: `Tieline can send mail through its ${name} mailbox. You need do nothing.\n`,
      autoSubmitted: 'auto-generated',
      organisation: 'operator',
    });
    return findDelivery(write.manager, id);
  }

  private async take({ manager }: Write, text: string): Promise<Mailbox> {
    const name = mailboxNameOf(text);
    await lock(manager, 'mailboxes');
    const mailbox = (await this.mailboxes.all(manager)).find((box) => box.name === name);
    if (mailbox) return mailbox;
    throw new Refusal('mailbox-unset', `An administrator must first set up the ${name} mailbox.`);
  }
}
