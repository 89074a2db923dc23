import { readFileSync } from 'node:fs';
import { createSecureContext, type SecureContextOptions, type Server } from 'node:tls';
import { log } from '../log';
import { StartError } from '../start-error';

export interface TlsFiles {
  certificateFile: string;
  keyFile: string;
}

export function readTls({ certificateFile, keyFile }: TlsFiles): SecureContextOptions {
  try {
    const tls = {
      cert: readFileSync(certificateFile),
      key: readFileSync(keyFile),
      minVersion: 'TLSv1.2',
    } as const;
    // Throws if either is unreadable, or they are no pair.
    createSecureContext(tls);
    return tls;
  } catch (error) {
    throw new StartError(
      `${certificateFile} and ${keyFile} are no certificate and its key in PEM: ${(error as Error).message}`,
    );
  }
}

/** A renewed certificate needs no restart, and a bad one leaves the old in use. */
export function reloadTlsOnHangUp(server: Server, files: TlsFiles): void {
  process.on('SIGHUP', () => {
    try {
      server.setSecureContext(readTls(files));
      log('The certificate has been read again.');
    } catch (error) {
      log(`The old certificate stays in use. ${(error as Error).message}`);
    }
  });
}
