import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { intervalFaults, isBefore, overlapOf, plusMinutes, Refusal } from '#domain';
import type { Fault, Instant, TransferEnding } from '#domain';
import { Clock, insertRow, KnownLinks, positionOf } from '#platform';
import type { Caller, Draft, Write } from '#platform';
import { ParticipantRecord } from '../../participants/participant.entity';
import { overlapping } from '../../trades/trade-book';
import { planNextStep } from '../book/agenda';
import { Book, type LinkAt } from '../book/book';
import { Books } from '../book/books';
import { spanOf } from '../ledger/movement';
import { transferring } from '../ledger/sales';
import type { NewRightsTransfer } from './transfer.dto';
import { endTransfer, tellOfTransfer, TransferRecord } from './transfer.entity';

type Proposal = Omit<TransferRecord, 'position' | 'status' | 'confirmBy' | 'proposed' | 'ended'>;

function post({ ledger, nowMs }: Book, transfer: Proposal, reference: string): void {
  const { sender, receiver, direction, timeframe, volumeMw } = transfer;
  const which = { direction, timeframe, auction: transfer.auction ?? undefined };
  const handover = { ...spanOf(transfer), ...which, sender, receiver, volumeMw };
  ledger.post(transferring(ledger, handover, { reference, madeAt: nowMs }));
}

function deadlineOf({ terms, now }: LinkAt, transfer: Proposal): Instant {
  const { day, transferDeadline } = terms.firstGateOf(transfer.timeframe, transfer);
  if (isBefore(now, transferDeadline)) return transferDeadline;
  const detail = `Transfers of ${transfer.timeframe} rights for that time on ${day} ended at ${transferDeadline}.`;
  throw new Refusal('too-late', detail);
}

async function assertInGoodStanding(manager: EntityManager, code: string): Promise<void> {
  const { status } = await manager.findOneByOrFail(ParticipantRecord, { code });
  if (status === 'registered') return;
  const refusal = status === 'suspended' ? status : 'not-registered';
  throw new Refusal(refusal, `${code} may not transfer rights at present.`);
}

async function receiverFaults(
  manager: EntityManager,
  sender: string,
  { receiver, interconnector }: Partial<NewRightsTransfer>,
): Promise<Fault[]> {
  if (receiver === undefined) return [];
  const path = 'receiver';
  if (receiver === sender) return [{ path, code: 'same-participant', message: 'must be another' }];
  const found = await manager.findOneBy(ParticipantRecord, {
    code: receiver,
    status: 'registered',
  });
  if (found && (interconnector === undefined || found.interconnectors.includes(interconnector))) {
    return [];
  }
  // One answer for every cause, so that a rival's standing is not disclosed.
  const message = 'must be the code of a participant that is registered for this link';
  return [{ path, code: 'not-eligible', message }];
}

export async function findTransfer(
  manager: EntityManager,
  caller: Caller,
  id: string,
): Promise<TransferRecord> {
  const transfer = await manager.findOneBy(TransferRecord, { position: positionOf(id) });
  if (transfer && [transfer.sender, transfer.receiver].some((code) => caller.maySee(code))) {
    return transfer;
  }
  if (transfer && transfer.interconnector === caller.interconnector) return transfer;
  throw new Refusal('not-found', `There is no transfer ${id}.`);
}

/** Rights stay their sender's, to nominate or to lose, until the receiver confirms. */
@Injectable()
export class TransfersService {
  constructor(
    private readonly books: Books,
    private readonly clock: Clock,
  ) {}

  async propose(
    write: Write,
    caller: Caller,
    draft: Draft<NewRightsTransfer>,
  ): Promise<TransferRecord> {
    const [{ manager }, sender, { interconnector }] = [write, caller.ownCode, draft.sound];
    await assertInGoodStanding(manager, sender);
    const linkFaults = (await KnownLinks.load(manager)).faultsOfOne(interconnector);
    const known = linkFaults.length === 0 ? interconnector : undefined;
    const faults = [
      ...linkFaults,
      ...intervalFaults(draft.sound),
      ...(await receiverFaults(manager, sender, { ...draft.sound, interconnector: known })),
    ];
    const link = await this.books.hold(write, known ?? draft.accept(faults).interconnector);
    const asked = draft.accept([...faults, ...link.terms.timeUnitFaults(draft.sound)]);
    const proposal = { timeframe: 'long-term' as const, auction: null, ...asked, sender };

    const deadline = deadlineOf(link, proposal);
    await this.assertFree(manager, link, proposal);
    const { day } = link.terms.firstGateOf(proposal.timeframe, proposal);
    const limit = plusMinutes(link.now, link.terms.on(day).transferConfirmationMinutes);
    const transfer = await insertRow(manager, TransferRecord, {
      ...proposal,
      status: 'proposed',
      confirmBy: isBefore(limit, deadline) ? limit : deadline,
      proposed: { ...(await this.clock.stamp(manager, caller)), at: link.now },
      ended: null,
    });
    tellOfTransfer(write, transfer);
    await planNextStep(manager, link);
    return transfer;
  }

  async end(
    write: Write,
    caller: Caller,
    id: string,
    status: Exclude<TransferEnding, 'expired'>,
  ): Promise<TransferRecord> {
    const { manager } = write;
    const { interconnector } = await findTransfer(manager, caller, id);
    const link = await this.books.hold(write, interconnector);
    const transfer = await findTransfer(manager, caller, id);
    const party = status === 'withdrawn' ? 'sender' : 'receiver';
    if (transfer[party] !== caller.ownCode) {
      throw new Refusal('wrong-party', `This is for the ${party}, ${transfer[party]}.`);
    }
    if (transfer.status === 'expired') {
      throw new Refusal('too-late', `Transfer ${id} expired at ${transfer.confirmBy}.`);
    }
    if (transfer.status !== 'proposed') {
      throw new Refusal('out-of-order', `Transfer ${id} is ${transfer.status} already.`);
    }
    if (status === 'confirmed') await this.handOver(write, link, transfer);
    const ended = { ...(await this.clock.stamp(manager, caller)), at: link.now };
    return endTransfer(write, transfer, { status, ended });
  }

  private async handOver(write: Write, link: LinkAt, transfer: TransferRecord): Promise<void> {
    await assertInGoodStanding(write.manager, transfer.receiver);
    await assertInGoodStanding(write.manager, transfer.sender);
    deadlineOf(link, transfer);
    await this.books.change(write, link, transfer, (book) => {
      try {
        post(book, transfer, `transfer ${transfer.position}`);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        // What the sender has left is its own business.
        throw new Refusal(error.code, `${transfer.sender} no longer has all of these rights.`);
      }
    });
  }

  /** The same MW may not be promised twice. */
  private async assertFree(
    manager: EntityManager,
    link: LinkAt,
    proposal: Proposal,
  ): Promise<void> {
    const { interconnector, sender, direction, timeframe } = proposal;
    const pending = await manager.findBy(TransferRecord, {
      ...{ interconnector, sender, direction, timeframe, ...overlapping(proposal) },
      status: 'proposed',
    });
    const trial = await Book.read(manager, link, proposal);
    for (const promised of pending) {
      const shared = overlapOf(promised, proposal);
      try {
        if (shared) post(trial, { ...promised, ...shared }, 'trial');
      } catch (error) {
        // One that can no longer be confirmed holds nothing back.
        if (!(error instanceof Refusal)) throw error;
      }
    }
    post(trial, proposal, 'trial');
  }
}
