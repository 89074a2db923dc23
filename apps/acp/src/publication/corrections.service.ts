import { Injectable } from '@nestjs/common';
import { changesOf, invalidValues, pathOf, Refusal, type Fault } from '#domain';
import { insertRows, type Draft, type Sound, type Write } from '#platform';
import { AuctionsService } from '../auctions/auctions.service';
import { lockAuction } from '../bidding/sealed-sets';
import type { Correction, LinkVolume, Publication, PublishedLot } from './publication.dto';
import { PublicationRecord } from './publication.entity';
import { PublicationService } from './publication.service';

function faultsOf({ lot: number, cleared = [] }: Sound<Correction>, lots: PublishedLot[]): Fault[] {
  if (number === undefined) return [];
  const lot = lots[number - 1];
  if (!lot) return [{ path: 'lot', code: 'no-such-lot', message: `must be 1 to ${lots.length}` }];
  const links = cleared.map(({ interconnector }) => interconnector);
  return links.flatMap((link, index): Fault[] => {
    if (link === undefined) return [];
    const path = pathOf('cleared', index, 'interconnector');
    if (links.indexOf(link) < index) return [{ path, code: 'duplicate', message: 'is repeated' }];
    const message = `must be one of: ${lot.interconnectors.join(', ')}`;
    return lot.interconnectors.includes(link) ? [] : [{ path, code: 'not-in-lot', message }];
  });
}

function volumesOf(cleared: LinkVolume[]): Pick<PublishedLot, 'clearedMw' | 'volumesMw'> {
  return {
    clearedMw: cleared.reduce((total, { volumeMw }) => total + volumeMw, 0),
    volumesMw: Object.fromEntries(cleared.map((link) => [link.interconnector, link.volumeMw])),
  };
}

/** A corrected lot must still be one that an auction could have given. */
function impossibilities(lot: PublishedLot): Fault[] {
  const { clearedMw = 0 } = lot;
  const short = (['volumeMw', 'totalBidMw'] as const)
    .filter((name) => (lot[name] ?? 0) < clearedMw)
    .map((path) => ({ path, message: `must be at least the ${clearedMw} MW cleared` }));
  const message = clearedMw > 0 ? 'is needed where MW cleared' : 'must be null where none cleared';
  const prices = (['bestPrice', 'clearingPrice', 'vwaPrice'] as const)
    .filter((name) => (lot[name] === null) !== (clearedMw === 0))
    .map((path) => ({ path, message }));
  return [...short, ...prices].map((fault) => ({ ...fault, code: 'impossible' }));
}

@Injectable()
export class CorrectionsService {
  constructor(
    private readonly auctions: AuctionsService,
    private readonly publications: PublicationService,
  ) {}

  /** Procurement Framework 8.4. Only the publication changes: never a trade, or the evidence. */
  async correct(write: Write, id: string, draft: Draft<Correction>): Promise<Publication> {
    const { manager } = write;
    await lockAuction(manager, id, 'exclusive');
    const {
      id: auction,
      revision,
      status,
      bidDeadline,
      lots,
    } = await this.publications.latest(id, manager);
    if (status !== 'closed') {
      throw new Refusal('auction-not-closed', `Auction ${id} has no results to correct.`);
    }
    const { lot: number, reason, cleared, ...figures } = draft.accept(faultsOf(draft.sound, lots));
    const corrected = { ...figures, ...(cleared && volumesOf(cleared)) };
    const changes = lots.flatMap((lot) => (lot.number === number ? changesOf(lot, corrected) : []));
    if (changes.length === 0) {
      const message = 'The correction changes no published figure';
      throw invalidValues([{ path: '', code: 'no-change', message }]);
    }
    const faults = lots.flatMap((lot) =>
      lot.number === number ? impossibilities({ ...lot, ...corrected }) : [],
    );
    if (faults.length > 0) throw invalidValues(faults);

    const note = `Corrected: ${reason}`;
    const publication = {
      id: auction,
      revision: revision + 1,
      publishedAt: (await this.auctions.read(id, manager)).now,
      reason: `Lot ${number} corrected`,
      status,
      bidDeadline,
      lots: lots.map((lot) =>
        lot.number === number ? { ...lot, ...corrected, notes: [...lot.notes, note] } : lot,
      ),
    };
    await insertRows(manager, PublicationRecord, [publication]);
    const notice = { auction, lot: number, changes, reason };
    write.record('publication.corrected', notice, { also: 'participants' });
    return publication;
  }
}
