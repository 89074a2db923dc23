import type { LotFileOptions, WriteOptions } from '#client';
import { CommandError } from '../exit';
import { nameOf, printJson, readFilled } from '../offline/files';
import { atPlatform, linesOf, repeatably, tell, type PlatformOptions } from './platform';

export type OpenOptions = PlatformOptions &
  WriteOptions &
  Omit<LotFileOptions, 'test'> & { test?: boolean; dryRun?: boolean };

export function open(file: string, options: OpenOptions): Promise<void> {
  const { bidDeadline, windowMinutes, shortWindowReason, gateClosure, idempotencyKey } = options;
  const supplied: LotFileOptions = {
    bidDeadline,
    windowMinutes,
    shortWindowReason,
    gateClosure,
    interconnector: options.interconnector,
    auction: options.auction,
    test: options.test ? 'true' : undefined,
  };
  return atPlatform(options, async (client) => {
    const content = await readFilled(file);
    if (options.dryRun) {
      const { requirement, faults, warnings } = await client.previewLotFile(content, supplied);
      printJson(requirement);
      for (const warning of warnings) tell(`Warning: ${warning}`);
      if (faults.length > 0)
        throw new CommandError(`${nameOf(file)} would be refused:\n${linesOf(faults)}`);
      tell('It would open. Nothing was opened.');
      return;
    }
    const auction = await repeatably(client.openFromFile(content, { ...supplied, idempotencyKey }));
    printJson(auction);
    for (const warning of auction.warnings ?? []) tell(`Warning: ${warning}`);
    tell(`Auction ${auction.id} is open until ${auction.bidDeadline}.`);
  });
}
