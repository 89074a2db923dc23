import SMTPConnection from 'nodemailer/lib/smtp-connection';
import type { SMTPConnectionSendInfo, SMTPError } from 'nodemailer/lib/smtp-connection';
import type { Outcome } from '../outbox/channel';
import type { MailServer } from './mailboxes';

const CONNECT_TIMEOUT_MS = 15_000;

interface Envelope {
  from: string;
  to: string[];
}

function converse(
  server: MailServer,
  envelope: Envelope,
  message: Buffer,
  signal: AbortSignal,
): Promise<SMTPConnectionSendInfo> {
  const { host, port, tls, user, password } = server;
  const connection = new SMTPConnection({
    host,
    port,
    secure: tls === 'implicit',
    requireTLS: tls === 'starttls',
    ignoreTLS: tls === 'none',
    connectionTimeout: CONNECT_TIMEOUT_MS,
    greetingTimeout: CONNECT_TIMEOUT_MS,
    socketCloseTimeout: 500,
  });
  return new Promise<SMTPConnectionSendInfo>((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', () => reject(signal.reason as Error));
    connection.on('error', reject);
    const send = (): void =>
      connection.send(envelope, message, (error, info) => {
        if (error) {
          reject(error);
          return;
        }
        resolve(info);
        connection.quit();
      });
    connection.connect((failure) => {
      if (failure) reject(failure);
      else if (user === undefined) send();
      else connection.login({ user, pass: password }, (error) => (error ? reject(error) : send()));
    });
  }).finally(() => connection.close());
}

/** A refused sign-in or sender is the operator's to mend, and the message waits for that. */
function isFinal({ responseCode = 0, command }: SMTPError): boolean {
  const needsSignIn = responseCode === 530;
  return responseCode >= 500 && !needsSignIn && (command === 'RCPT TO' || command === 'DATA');
}

function outcomeOf(errors: SMTPError[], accepted: string[]): Outcome {
  if (errors.length === 0) return { status: 'delivered', accepted };
  const error = errors
    .map(({ recipient, response, message }) =>
      recipient === undefined ? message : `${recipient}: ${response ?? message}`,
    )
    .join('; ');
  return { status: errors.every(isFinal) ? 'failed' : 'pending', error, accepted };
}

/** Hands one message to a mail server. Certificates are always checked. */
export async function sendBySmtp(
  server: MailServer,
  envelope: Envelope,
  message: Buffer,
  signal: AbortSignal,
): Promise<Outcome> {
  try {
    const { accepted, rejectedErrors = [] } = await converse(server, envelope, message, signal);
    return outcomeOf(rejectedErrors, accepted);
  } catch (thrown) {
    const error = thrown as SMTPError;
    return outcomeOf(error.rejectedErrors ?? [error], []);
  }
}
