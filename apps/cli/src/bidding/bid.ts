import type { Acknowledged, WriteOptions } from '#client';
import { printJson, readFilled } from '../offline/files';
import { chooseAuction, type AuctionOptions } from './choose-auction';
import { atPlatform, repeatably, tell, type PlatformOptions } from './platform';

export type CancelOptions = PlatformOptions & AuctionOptions & WriteOptions;
export type BidOptions = CancelOptions & { dryRun?: boolean };

type Accepted = Acknowledged & { warnings: string[] };

function report(reply: { bids: object[]; warnings: string[] }, outcome: string): void {
  const { length } = reply.bids;
  printJson(reply);
  for (const warning of reply.warnings) tell(`Warning: ${warning}`);
  tell(`${length} ${length === 1 ? 'bid' : 'bids'} ${outcome}`);
}

export function bid(file: string, options: BidOptions): Promise<void> {
  return atPlatform(options, async (client) => {
    const content = await readFilled(file);
    const { desk, id } = await chooseAuction(client, options);
    if (options.dryRun) {
      const checked = await desk.checkFile(id, content);
      report(checked, `would be accepted in auction ${id}. Nothing was submitted.`);
      return;
    }
    const reply = await repeatably<Accepted>(
      desk.submitFile(id, content, options),
      `--auction ${id}`,
    );
    report(
      reply,
      `accepted in auction ${id}, as version ${reply.version}. The receipt is verified.`,
    );
  });
}

export function cancelBids(options: CancelOptions): Promise<void> {
  return atPlatform(options, async (client) => {
    const { desk, id } = await chooseAuction(client, options);
    printJson(await repeatably<Acknowledged>(desk.cancel(id, options), `--auction ${id}`));
    tell(`Your bids in auction ${id} are cancelled. The receipt is verified.`);
  });
}
