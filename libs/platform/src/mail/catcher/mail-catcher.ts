import type { AddressInfo } from 'node:net';
import { Injectable, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import { SMTPServer, type SMTPServerDataStream, type SMTPServerSession } from 'smtp-server';
import { DataSource } from 'typeorm';
import { MAX_FILE_BYTES } from '../../validation/readable';
import { SANDBOX_AUTHSERV_ID, type MailServer } from '../mailboxes';
import { catchMail } from './caught-mail';

const LOOPBACK = '127.0.0.1';

function smtpRefusal(responseCode: number, message: string): Error {
  return Object.assign(new Error(message), { responseCode });
}

/** A sandbox's SMTP server. It takes mail for any address, and passes none on. */
@Injectable()
export class MailCatcher implements OnModuleInit, OnApplicationShutdown {
  private readonly smtp = new SMTPServer({
    name: SANDBOX_AUTHSERV_ID,
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    size: MAX_FILE_BYTES,
    closeTimeout: 100,
    onData: (stream, session, done) => {
      this.keep(stream, session).then(() => done(), done);
    },
  });

  constructor(private readonly database: DataSource) {}

  get server(): MailServer {
    return { host: LOOPBACK, port: (this.smtp.server.address() as AddressInfo).port, tls: 'none' };
  }

  onModuleInit(): Promise<void> {
    // Once it listens, an error is only a client's broken connection, and settles nothing.
    return new Promise((resolve, reject) => {
      this.smtp.on('error', reject).listen(0, LOOPBACK, resolve);
    });
  }

  onApplicationShutdown(): Promise<void> {
    return new Promise((resolve) => this.smtp.close(resolve));
  }

  private async keep(stream: SMTPServerDataStream, { envelope }: SMTPServerSession): Promise<void> {
    const chunks: Buffer[] = [];
    for await (const chunk of stream) if (!stream.sizeExceeded) chunks.push(chunk as Buffer);
    if (stream.sizeExceeded) throw smtpRefusal(552, 'The message is too large');
    const from = envelope.mailFrom ? envelope.mailFrom.address : '';
    const to = envelope.rcptTo.map(({ address }) => address);
    await this.database
      .transaction((manager) => catchMail(manager, Buffer.concat(chunks), { from, to }))
      .catch(() => {
        throw smtpRefusal(451, 'The message could not be stored');
      });
  }
}
