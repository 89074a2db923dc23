import type { Client } from 'pg';

/** Says goodbye without waiting for an answer, which a silent database would never give. */
export function hangUp(client: Client): void {
  void client.end();
  client.connection.stream.destroy();
}
